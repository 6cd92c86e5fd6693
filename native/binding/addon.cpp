#include "binding/addon.hpp"

#include <utility>

#include "binding/environment.hpp"
#include "binding/errors.hpp"

namespace rayfacet::binding {
namespace {

const Registration* lastRegistration = nullptr;

Napi::Object initialize(Napi::Env env, Napi::Object exports) {
  Environment::create(env);
  Registration::exportAll(exports);
  return exports;
}

}  // namespace

Registration::Registration(const char* name, Napi::Value (*function)(Call&)) noexcept
    : name_(name), function_(function), previous_(std::exchange(lastRegistration, this)) {}

Registration::Registration(const char* name, Job (*function)(Call&)) noexcept
    : name_(name), job_(function), previous_(std::exchange(lastRegistration, this)) {}

void Registration::exportAll(Napi::Object exports) {
  for (const Registration* entry = lastRegistration; entry != nullptr; entry = entry->previous_) {
    napi_value function = nullptr;
    check(napi_create_function(exports.Env(), entry->name_, NAPI_AUTO_LENGTH, invoke, const_cast<Registration*>(entry),
                               &function));
    exports.Set(entry->name_, function);
  }
}

napi_value Registration::invoke(napi_env env, napi_callback_info info) noexcept {
  try {
    const Napi::CallbackInfo arguments(env, info);
    const auto& entry = *static_cast<const Registration*>(arguments.Data());
    if (entry.job_ != nullptr) return runJob(arguments, entry.job_);
    Call call(arguments, 0, Timing::Synchronous);
    return entry.function_(call);
  } catch (...) {
    napi_throw(env, toJavaScriptError(env, std::current_exception()));
    return nullptr;
  }
}

NODE_API_MODULE(rayfacet, initialize)

}  // namespace rayfacet::binding
