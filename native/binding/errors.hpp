#pragma once

#include <napi.h>

#include <exception>

namespace rayfacet::binding {

// Throws unless a call of Node-API's C interface succeeded.
void check(napi_status status);

// An Error with a `code`, or else the exception that JavaScript itself threw. Null if the thread is being terminated.
napi_value toJavaScriptError(napi_env env, const std::exception_ptr& exception) noexcept;

}  // namespace rayfacet::binding
