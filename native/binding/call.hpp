// Checked access to a call's arguments. A value of the wrong type throws INVALID_ARGUMENT; what the values mean
// (lengths that must agree, indices that must be in range) is left to the kernels.
#pragma once

#include <napi.h>

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <memory>
#include <span>
#include <string>
#include <vector>

#include "binding/handle.hpp"
#include "binding/typed_array.hpp"
#include "core/vec3.hpp"

namespace rayfacet::binding {

class Call;

// An argument, or a field or an element of one. It is valid only during the call: never capture it in a job.
class Argument {
 public:
  Argument(Call& call, Napi::Value value, const char* name) : call_(&call), value_(value), name_(name) {}

  [[nodiscard]] Napi::Value value() const { return value_; }
  // Neither undefined nor null.
  [[nodiscard]] bool present() const;
  [[nodiscard]] bool isNumber() const { return value_.IsNumber(); }
  template <class T>
  [[nodiscard]] bool isArrayOf() const {
    return isArrayOf(arrayTypeOf<T>());
  }

  [[nodiscard]] Argument operator[](const char* field) const;
  // The entries of a plain array.
  [[nodiscard]] std::vector<Argument> elements() const;

  // Any number, NaN and the infinities included.
  [[nodiscard]] double number() const;
  [[nodiscard]] bool boolean() const;
  [[nodiscard]] std::string string() const;
  // A plain array of three numbers.
  [[nodiscard]] Vec3 vec3() const;

  template <std::integral T>
  [[nodiscard]] T integer(T min = std::numeric_limits<T>::min(), T max = std::numeric_limits<T>::max()) const {
    return static_cast<T>(wholeNumber(static_cast<double>(min), static_cast<double>(max)));
  }

  template <class T>
  [[nodiscard]] std::shared_ptr<T> handle() const {
    return std::static_pointer_cast<T>(HandleTable::get(value_, typeid(T)));
  }

  // A typed array's own memory, to be used at once: reading a field can run a getter that frees it.
  template <class T>
  [[nodiscard]] std::span<const T> view() const {
    const RawArray array = typedArray(arrayTypeOf<T>());
    return {static_cast<const T*>(array.data), array.length};
  }

  template <class T>
  [[nodiscard]] std::vector<T> copy() const {
    const std::span<const T> values = view<T>();
    return {values.begin(), values.end()};
  }

  // A typed array for a job's work to read: copied if the job is asynchronous, otherwise borrowed. Before the work
  // starts, use only its size.
  template <class T>
  [[nodiscard]] Input<T> input() const {
    const std::span<const T> values = view<T>();
    if (borrow()) return Input<T>(values);
    auto copy = std::make_shared<Buffer<T>>(values.size());
    copyBytes(std::as_bytes(values), copy->data());
    return Input<T>(std::move(copy));
  }

  // Throws "Expected <expected> for <name>".
  [[noreturn]] void refuse(const std::string& expected) const;

 private:
  [[nodiscard]] double wholeNumber(double min, double max) const;
  [[nodiscard]] bool isArrayOf(napi_typedarray_type type) const;
  [[nodiscard]] RawArray typedArray(napi_typedarray_type type) const;
  [[nodiscard]] bool borrow() const;
  void copyBytes(std::span<const std::byte> from, void* to) const;

  Call* call_;
  Napi::Value value_;
  const char* name_;
};

enum class Timing : uint8_t { Synchronous, Asynchronous };

class Call {
 public:
  Call(const Napi::CallbackInfo& info, size_t firstArgument, Timing timing)
      : info_(&info), firstArgument_(firstArgument), timing_(timing) {}

  [[nodiscard]] Napi::Env env() const { return info_->Env(); }
  [[nodiscard]] Argument operator[](size_t index) { return {*this, (*info_)[firstArgument_ + index], "an argument"}; }

  template <class T>
  [[nodiscard]] Output<T> output(size_t length) const {
    return {env(), length, timing_ == Timing::Asynchronous};
  }

  // How many threads may copy a large input, as for runInArena.
  void setThreads(unsigned threads) { threads_ = threads; }

  // Throws if a getter has transferred or shrunk an array since it was borrowed.
  void checkBorrowed() const;

 private:
  friend class Argument;

  const Napi::CallbackInfo* info_;
  size_t firstArgument_;
  Timing timing_;
  unsigned threads_ = 1;
  std::vector<RawArray> borrowed_;
};

}  // namespace rayfacet::binding
