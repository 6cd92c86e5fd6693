#pragma once

#include <tbb/task_arena.h>

#include <atomic>
#include <chrono>
#include <mutex>
#include <optional>
#include <thread>

#include "core/job_control.hpp"

namespace rayfacet {

// A value that the first job to need it builds, while others wait. If that job is aborted, the next one starts afresh.
template <class T>
class Lazy {
 public:
  template <class Build>
  const T& get(const JobControl& control, const Build& build) const {
    if (!ready()) make(control, build);
    return built();
  }

  [[nodiscard]] bool ready() const { return ready_.load(std::memory_order_acquire); }
  // Only after get() has returned.
  [[nodiscard]] const T& built() const { return *value_; }  // NOLINT(bugprone-unchecked-optional-access)

 private:
  template <class Build>
  void make(const JobControl& control, const Build& build) const {
    std::unique_lock lock(mutex_, std::defer_lock);
    while (!lock.try_lock()) {
      control.throwIfAborted();
      std::this_thread::sleep_for(std::chrono::microseconds(200));
    }
    if (ready()) return;
    // Without isolation, a waiting builder could take up a task that wants this same lock.
    tbb::this_task_arena::isolate([&] { value_.emplace(build()); });
    ready_.store(true, std::memory_order_release);
  }

  mutable std::mutex mutex_;
  mutable std::optional<T> value_;
  mutable std::atomic<bool> ready_{false};
};

}  // namespace rayfacet
