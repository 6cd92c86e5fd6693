#pragma once

#include <napi.h>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <ranges>
#include <span>
#include <stdexcept>
#include <type_traits>
#include <utility>

#include "core/buffer.hpp"

namespace rayfacet::binding {

template <class T>
consteval napi_typedarray_type arrayTypeOf() {
  if (std::is_same_v<T, int8_t>) return napi_int8_array;
  if (std::is_same_v<T, uint8_t>) return napi_uint8_array;
  if (std::is_same_v<T, int16_t>) return napi_int16_array;
  if (std::is_same_v<T, uint16_t>) return napi_uint16_array;
  if (std::is_same_v<T, int32_t>) return napi_int32_array;
  if (std::is_same_v<T, uint32_t>) return napi_uint32_array;
  if (std::is_same_v<T, int64_t>) return napi_bigint64_array;
  if (std::is_same_v<T, uint64_t>) return napi_biguint64_array;
  if (std::is_same_v<T, float>) return napi_float32_array;
  if (std::is_same_v<T, double>) return napi_float64_array;
  throw std::invalid_argument("No typed array has elements of this type");
}

struct RawArray {
  napi_value value = nullptr;
  void* data = nullptr;
  size_t length = 0;
};

// Zero-filled. Throws std::bad_alloc, where Napi::TypedArrayOf::New would end the process.
RawArray newTypedArray(Napi::Env env, napi_typedarray_type type, size_t length, size_t elementSize);

// A copy of a vector or span, for results whose size is not known before the work.
template <std::ranges::contiguous_range Range>
Napi::Value toTypedArray(Napi::Env env, const Range& values) {
  using T = std::ranges::range_value_t<Range>;
  const RawArray array = newTypedArray(env, arrayTypeOf<T>(), std::size(values), sizeof(T));
  std::copy_n(std::data(values), array.length, static_cast<T*>(array.data));
  return {env, array.value};
}

// A typed array that a job reads: a span that keeps its memory alive. Capture it by value.
template <class T>
class Input : public std::span<const T> {
 public:
  Input() = default;
  explicit Input(std::span<const T> borrowed) : std::span<const T>(borrowed) {}
  explicit Input(std::shared_ptr<const Buffer<T>> copy) : std::span<const T>(*copy), copy_(std::move(copy)) {}

 private:
  std::shared_ptr<const Buffer<T>> copy_;
};

// A typed array that a job fills in place, and that no script can reach until value() is returned. It starts as zeros,
// at no cost when large. Capture it by value, and hand kernels a plain span: its last copy must die on JavaScript's
// thread.
template <class T>
class Output : public std::span<T> {
 public:
  Output() = default;
  Output(Napi::Env env, size_t length, bool outlivesCall)
      : Output(env, newTypedArray(env, arrayTypeOf<T>(), length, sizeof(T)), outlivesCall) {}

  // False for a default-constructed Output, which can stand for a field that was not asked for.
  [[nodiscard]] bool exists() const { return !local_.IsEmpty(); }
  [[nodiscard]] Napi::Value value() const { return reference_ ? reference_->Value() : local_; }

 private:
  Output(Napi::Env env, const RawArray& array, bool outlivesCall)
      : std::span<T>(static_cast<T*>(array.data), array.length), local_(env, array.value) {
    if (outlivesCall) reference_ = std::make_shared<Napi::Reference<Napi::Value>>(Napi::Persistent(local_));
  }

  Napi::Value local_;
  std::shared_ptr<Napi::Reference<Napi::Value>> reference_;
};

}  // namespace rayfacet::binding
