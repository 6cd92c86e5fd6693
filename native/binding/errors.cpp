#include "binding/errors.hpp"

#include <new>
#include <stdexcept>
#include <string>

#include "core/error.hpp"

namespace rayfacet::binding {
namespace {

napi_value makeError(napi_env env, const char* code, const char* message) noexcept {
  napi_value codeText = nullptr;
  napi_value messageText = nullptr;
  napi_value error = nullptr;
  napi_create_string_utf8(env, code, NAPI_AUTO_LENGTH, &codeText);
  napi_create_string_utf8(env, message, NAPI_AUTO_LENGTH, &messageText);
  napi_create_error(env, codeText, messageText, &error);
  return error;
}

}  // namespace

void check(napi_status status) {
  if (status != napi_ok) throw Error("INTERNAL", "Node-API failed with status " + std::to_string(status));
}

napi_value toJavaScriptError(napi_env env, const std::exception_ptr& exception) noexcept {
  constexpr const char* kNoMemory = "There is not enough memory for this work";
  bool pending = false;
  napi_value thrown = nullptr;
  if (napi_is_exception_pending(env, &pending) == napi_ok && pending) {
    napi_get_and_clear_last_exception(env, &thrown);
    return thrown;
  }
  try {
    std::rethrow_exception(exception);
  } catch (const Error& error) {
    return makeError(env, error.code(), error.what());
  } catch (const Napi::Error& error) {
    napi_get_reference_value(env, error, &thrown);
    return thrown;
  } catch (const std::bad_alloc&) {
    return makeError(env, "OUT_OF_MEMORY", kNoMemory);
  } catch (const std::length_error&) {
    return makeError(env, "OUT_OF_MEMORY", kNoMemory);
  } catch (const std::exception& error) {
    return makeError(env, "INTERNAL", error.what());
  } catch (...) {
    return makeError(env, "INTERNAL", "Unknown failure in native code");
  }
}

}  // namespace rayfacet::binding
