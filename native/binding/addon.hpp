// What a binding file includes. A file exports its functions by defining a Registration for each:
//
//   Napi::Value faceCount(Call& call) {
//     return Napi::Number::New(call.env(), call[0].handle<Mesh>()->faceCount());
//   }
//
//   Job areas(Call& call) {
//     auto mesh = call[0].handle<Mesh>();
//     auto faces = call[1]["faces"].input<uint32_t>();
//     auto areas = call.output<double>(faces.size());
//     return {[=](JobControl& control) { parallelFor(control, faces.size(), 1024, ...); },
//             [=](Napi::Env) { return areas.value(); }};
//   }
//
//   const Registration kFaceCount("faceCount", faceCount);
//   const Registration kAreas("areas", areas);
//
// A function that returns a Job takes a ticket from lib/engine/job.ts ahead of call[0], which decides where it runs.
// Whatever a function or a job throws reaches JavaScript as an error with a code.
#pragma once

#include <napi.h>

#include "binding/call.hpp"
#include "binding/handle.hpp"
#include "binding/job.hpp"
#include "binding/typed_array.hpp"

namespace rayfacet::binding {

class Registration {
 public:
  Registration(const char* name, Napi::Value (*function)(Call&)) noexcept;
  Registration(const char* name, Job (*function)(Call&)) noexcept;
  Registration(const Registration&) = delete;
  Registration& operator=(const Registration&) = delete;

  static void exportAll(Napi::Object exports);

 private:
  static napi_value invoke(napi_env env, napi_callback_info info) noexcept;

  const char* name_;
  Napi::Value (*function_)(Call&) = nullptr;
  Job (*job_)(Call&) = nullptr;
  const Registration* previous_;
};

}  // namespace rayfacet::binding
