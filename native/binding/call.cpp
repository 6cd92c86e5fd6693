#include "binding/call.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "binding/errors.hpp"
#include "core/arena.hpp"
#include "core/error.hpp"
#include "core/parallel.hpp"

namespace rayfacet::binding {
namespace {

// In the order of napi_typedarray_type.
constexpr std::array kArrayNames{"an Int8Array",   "a Uint8Array",    "a Uint8ClampedArray", "an Int16Array",
                                 "a Uint16Array",  "an Int32Array",   "a Uint32Array",       "a Float32Array",
                                 "a Float64Array", "a BigInt64Array", "a BigUint64Array"};

constexpr double kMaxSafeInteger = 9007199254740991;

// A sparse array can claim billions of entries at no cost to its maker.
constexpr uint32_t kMaxElements = 1U << 24U;

RawArray inspect(napi_env env, napi_value value) {
  RawArray array{.value = value};
  check(napi_get_typedarray_info(env, value, nullptr, &array.length, &array.data, nullptr, nullptr));
  return array;
}

}  // namespace

void Argument::refuse(const std::string& expected) const {
  throw Error("INVALID_ARGUMENT", "Expected " + expected + " for " + name_);
}

bool Argument::present() const {
  const napi_valuetype type = value_.Type();
  return type != napi_undefined && type != napi_null;
}

Argument Argument::operator[](const char* field) const {
  if (!value_.IsObject()) refuse("an object");
  napi_value result = nullptr;
  check(napi_get_named_property(value_.Env(), value_, field, &result));
  return {*call_, {value_.Env(), result}, field};
}

std::vector<Argument> Argument::elements() const {
  uint32_t length = 0;
  if (!value_.IsArray()) refuse("an array");
  check(napi_get_array_length(value_.Env(), value_, &length));
  if (length > kMaxElements) refuse("a shorter array");
  std::vector<Argument> entries;
  entries.reserve(length);
  for (uint32_t index = 0; index < length; ++index) {
    napi_value entry = nullptr;
    check(napi_get_element(value_.Env(), value_, index, &entry));
    entries.emplace_back(*call_, Napi::Value(value_.Env(), entry), name_);
  }
  return entries;
}

double Argument::number() const {
  double result = 0;
  if (napi_get_value_double(value_.Env(), value_, &result) != napi_ok) refuse("a number");
  return result;
}

double Argument::wholeNumber(double min, double max) const {
  const double result = number();
  min = std::max(min, -kMaxSafeInteger);
  max = std::min(max, kMaxSafeInteger);
  if (result != std::floor(result) || result < min || result > max) {
    refuse("a whole number from " + std::to_string(std::llround(min)) + " to " + std::to_string(std::llround(max)));
  }
  return result;
}

bool Argument::boolean() const {
  bool result = false;
  if (napi_get_value_bool(value_.Env(), value_, &result) != napi_ok) refuse("true or false");
  return result;
}

std::string Argument::string() const {
  if (!value_.IsString()) refuse("a string");
  return value_.As<Napi::String>().Utf8Value();
}

Vec3 Argument::vec3() const {
  const std::vector<Argument> xyz = elements();
  if (xyz.size() != 3) refuse("three numbers");
  return {xyz[0].number(), xyz[1].number(), xyz[2].number()};
}

bool Argument::isArrayOf(napi_typedarray_type type) const {
  // Node leaves this as it is for a kind of array that is newer than Node-API.
  napi_typedarray_type actual = napi_uint8_clamped_array;
  return napi_get_typedarray_info(value_.Env(), value_, &actual, nullptr, nullptr, nullptr, nullptr) == napi_ok &&
         actual == type;
}

RawArray Argument::typedArray(napi_typedarray_type type) const {
  if (!isArrayOf(type)) refuse(kArrayNames.at(type));
  return inspect(value_.Env(), value_);
}

// On one thread, this copy would be a third of the quickest jobs' time.
void Argument::copyBytes(std::span<const std::byte> from, void* to) const {
  constexpr size_t kChunk = size_t{2} << 20U;
  const auto copy = [&](size_t begin, size_t end) {
    std::ranges::copy(from.subspan(begin, end - begin), static_cast<std::byte*>(to) + begin);
  };
  if (call_->threads_ == 1 || from.size() < 2 * kChunk) {
    copy(0, from.size());
    return;
  }
  JobControl control;
  runInArena(call_->threads_, [&] { parallelFor(control, from.size(), kChunk, copy); });
}

bool Argument::borrow() const {
  if (call_->timing_ == Timing::Asynchronous) return false;
  RawArray array{.value = value_};
  napi_value buffer = nullptr;
  check(napi_get_typedarray_info(value_.Env(), value_, nullptr, &array.length, &array.data, &buffer, nullptr));
  // Another thread could change a SharedArrayBuffer between its validation and its use.
  if (!Napi::Value(value_.Env(), buffer).IsArrayBuffer()) return false;
  call_->borrowed_.push_back(array);
  return true;
}

void Call::checkBorrowed() const {
  for (const RawArray& before : borrowed_) {
    const RawArray now = inspect(env(), before.value);
    if (now.data != before.data || now.length < before.length) {
      throw Error("INVALID_ARGUMENT", "An array was transferred or resized while the arguments were read");
    }
  }
}

}  // namespace rayfacet::binding
