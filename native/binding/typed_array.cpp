#include "binding/typed_array.hpp"

#include <limits>
#include <new>

#include "binding/environment.hpp"
#include "binding/errors.hpp"
#include "core/error.hpp"

namespace rayfacet::binding {
namespace {

// Only JavaScript's own constructor survives a failed allocation, but it is too slow for the smallest queries.
napi_value newArrayBuffer(Napi::Env env, size_t bytes) {
  constexpr size_t kSmall = 4096;
  napi_value buffer = nullptr;
  if (bytes <= kSmall) {
    check(napi_create_arraybuffer(env, bytes, nullptr, &buffer));
    return buffer;
  }
  napi_value size = Napi::Number::New(env, static_cast<double>(bytes));
  if (napi_new_instance(env, Environment::of(env).arrayBuffer.Value(), 1, &size, &buffer) != napi_ok) {
    napi_value rangeError = nullptr;
    napi_get_and_clear_last_exception(env, &rangeError);
    throw std::bad_alloc();
  }
  return buffer;
}

}  // namespace

RawArray newTypedArray(Napi::Env env, napi_typedarray_type type, size_t length, size_t elementSize) {
  // Node 20 ends the process when asked for a longer one.
  if (length > std::numeric_limits<uint32_t>::max()) {
    throw Error("LIMIT_EXCEEDED", "The result is too long for a typed array");
  }
  napi_value buffer = newArrayBuffer(env, length * elementSize);
  RawArray array{.length = length};
  check(napi_create_typedarray(env, type, length, buffer, 0, &array.value));
  check(napi_get_arraybuffer_info(env, buffer, &array.data, nullptr));
  preferHugePages(array.data, length * elementSize);
  return array;
}

}  // namespace rayfacet::binding
