// A handle is an opaque JavaScript value that shares ownership of a native object. It lets go on dispose(handle) or
// when it is collected; jobs hold their own shared_ptr. Argument::handle<T>() reads one.
#pragma once

#include <napi.h>

#include <cstddef>
#include <list>
#include <memory>
#include <type_traits>
#include <typeinfo>
#include <utility>

namespace rayfacet::binding {

class HandleTable : public std::enable_shared_from_this<HandleTable> {
 public:
  static Napi::Value add(Napi::Env env, std::shared_ptr<void> object, const std::type_info& type, size_t bytes);
  static std::shared_ptr<void> get(Napi::Value handle, const std::type_info& type);
  static void dispose(Napi::Value handle);
  static void setBytes(Napi::Value handle, size_t bytes);

 private:
  struct Entry {
    std::shared_ptr<void> object;
    const std::type_info* type = nullptr;
    size_t bytes = 0;
    napi_ref weakHandle = nullptr;
    std::shared_ptr<HandleTable> table;
    std::list<Entry>::iterator position;

    void setBytes(napi_env env, size_t newBytes);
    void release(napi_env env);
  };

  static Entry& entryOf(Napi::Value handle);
  static void finalize(napi_env env, void* data, void* hint);
  void releaseCollected(Napi::Env env);

  std::list<Entry> entries_;
  size_t bytesSinceSweep_ = 0;
};

// `bytes` is the memory that the object holds, which tells V8 how much collecting the handle is worth.
template <class T>
Napi::Value makeHandle(Napi::Env env, const std::shared_ptr<T>& object, size_t bytes) {
  return HandleTable::add(env, std::const_pointer_cast<std::remove_const_t<T>>(object), typeid(T), bytes);
}

}  // namespace rayfacet::binding
