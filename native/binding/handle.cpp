#include "binding/handle.hpp"

#include <cstdint>

#include "binding/addon.hpp"
#include "binding/environment.hpp"
#include "binding/errors.hpp"
#include "core/error.hpp"

namespace rayfacet::binding {
namespace {

// Includes an address in this library, so that a second copy of rayfacet in the process refuses our handles.
const napi_type_tag kHandleTag{0x7261796661636574, reinterpret_cast<uintptr_t>(&kHandleTag)};

// A sweep visits every handle, so it waits until this much has been allocated for each.
constexpr size_t kSweepBytesPerHandle = 4096;

Napi::Value dispose(Call& call) {
  HandleTable::dispose(call[0].value());
  return call.env().Undefined();
}

const Registration kDispose("dispose", dispose);

}  // namespace

void HandleTable::Entry::setBytes(napi_env env, size_t newBytes) {
  const int64_t change = static_cast<int64_t>(newBytes) - static_cast<int64_t>(std::exchange(bytes, newBytes));
  int64_t total = 0;
  if (change != 0) napi_adjust_external_memory(env, change, &total);
}

void HandleTable::Entry::release(napi_env env) {
  object.reset();
  setBytes(env, 0);
}

Napi::Value HandleTable::add(Napi::Env env, std::shared_ptr<void> object, const std::type_info& type, size_t bytes) {
  HandleTable& table = *Environment::of(env).handles;
  table.bytesSinceSweep_ += bytes;
  if (table.bytesSinceSweep_ > kSweepBytesPerHandle * table.entries_.size()) table.releaseCollected(env);

  Entry& entry = table.entries_.emplace_front();
  entry.position = table.entries_.begin();
  napi_value handle = nullptr;
  if (const napi_status status = napi_create_external(env, &entry, finalize, nullptr, &handle); status != napi_ok) {
    table.entries_.pop_front();
    check(status);
  }
  entry.table = table.shared_from_this();
  entry.object = std::move(object);
  entry.type = &type;
  check(napi_type_tag_object(env, handle, &kHandleTag));
  check(napi_create_reference(env, handle, 0, &entry.weakHandle));
  entry.setBytes(env, bytes);
  return {env, handle};
}

// Node runs finalizers from the event loop, which a synchronous loop over many meshes never reaches.
void HandleTable::releaseCollected(Napi::Env env) {
  bytesSinceSweep_ = 0;
  const Napi::HandleScope scope(env);
  for (Entry& entry : entries_) {
    if (!entry.object) continue;
    napi_value handle = nullptr;
    if (napi_get_reference_value(env, entry.weakHandle, &handle) == napi_ok && handle == nullptr) entry.release(env);
  }
}

void HandleTable::finalize(napi_env env, void* data, void* /*hint*/) {
  Entry& entry = *static_cast<Entry*>(data);
  entry.release(env);
  if (entry.weakHandle != nullptr) napi_delete_reference(env, entry.weakHandle);
  const std::shared_ptr<HandleTable> table = std::move(entry.table);
  table->entries_.erase(entry.position);
}

HandleTable::Entry& HandleTable::entryOf(Napi::Value handle) {
  void* entry = nullptr;
  bool ours = false;
  if (napi_get_value_external(handle.Env(), handle, &entry) == napi_ok) {
    check(napi_check_object_type_tag(handle.Env(), handle, &kHandleTag, &ours));
  }
  if (!ours) throw Error("INVALID_ARGUMENT", "Expected a native handle");
  return *static_cast<Entry*>(entry);
}

std::shared_ptr<void> HandleTable::get(Napi::Value handle, const std::type_info& type) {
  const Entry& entry = entryOf(handle);
  if (*entry.type != type) throw Error("INVALID_ARGUMENT", "Expected a native handle of another kind");
  if (!entry.object) throw Error("DISPOSED", "The object has been disposed of");
  return entry.object;
}

void HandleTable::dispose(Napi::Value handle) { entryOf(handle).release(handle.Env()); }

void HandleTable::setBytes(Napi::Value handle, size_t bytes) {
  Entry& entry = entryOf(handle);
  if (entry.object) entry.setBytes(handle.Env(), bytes);
}

}  // namespace rayfacet::binding
