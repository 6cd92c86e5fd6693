#pragma once

#include <napi.h>

#include <memory>

#include "binding/handle.hpp"
#include "binding/job_runner.hpp"

namespace rayfacet::binding {

// The addon's state for one JavaScript thread.
struct Environment {
  explicit Environment(Napi::Env env)
      : arrayBuffer(Napi::Persistent(env.Global().Get("ArrayBuffer").As<Napi::Function>())), jobs(env) {}

  static void create(Napi::Env env) { env.SetInstanceData(std::make_unique<Environment>(env).release()); }
  static Environment& of(Napi::Env env) { return *env.GetInstanceData<Environment>(); }

  Napi::FunctionReference arrayBuffer;
  // Shared with the handles, which Node may finalize after this.
  std::shared_ptr<HandleTable> handles = std::make_shared<HandleTable>();
  JobRunner jobs;
};

}  // namespace rayfacet::binding
