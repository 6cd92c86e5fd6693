#pragma once

#include <napi.h>

#include <condition_variable>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <mutex>
#include <unordered_map>

#include "binding/call.hpp"
#include "binding/job.hpp"

namespace rayfacet::binding {

// Runs the job that `describe` makes, as the ticket in the first argument says. A number of threads: at once,
// returning the result. { threads, settle(failed, outcome) }: in the background, returning the job's id.
Napi::Value runJob(const Napi::CallbackInfo& arguments, Job (*describe)(Call&));

// The background jobs of one JavaScript thread, which alone may call these methods.
class JobRunner {
 public:
  explicit JobRunner(Napi::Env env);
  ~JobRunner();
  JobRunner(const JobRunner&) = delete;
  JobRunner& operator=(const JobRunner&) = delete;

  uint64_t start(Job job, unsigned threads, Napi::Function settle);
  void abort(uint64_t id);
  [[nodiscard]] uint64_t progress(uint64_t id) const;

  // Aborts every job, waits until no thread works on any, and drops them unsettled.
  void stopAll();

 private:
  struct Running;

  static void deliver(napi_env env, napi_value callback, void* runner, void* id) noexcept;
  void announce(uint64_t id) noexcept;
  void settle(uint64_t id);

  Napi::Env env_;
  napi_threadsafe_function finished_ = nullptr;
  std::unordered_map<uint64_t, std::unique_ptr<Running>> jobs_;
  uint64_t nextId_ = 1;

  std::mutex mutex_;
  std::condition_variable announced_;
  size_t unannounced_ = 0;
};

}  // namespace rayfacet::binding
