#include "core/job_threads.hpp"

#include <algorithm>
#include <chrono>
#include <system_error>
#include <thread>

#include "core/error.hpp"

namespace rayfacet {

JobThreads& JobThreads::instance() {
  // Never destroyed: idle threads still wait on it while the process exits.
  static auto* const threads = new JobThreads;
  return *threads;
}

void JobThreads::submit(Task& task) {
  static const size_t maxThreads = std::max(32U, 2 * std::thread::hardware_concurrency());
  {
    const std::scoped_lock lock(mutex_);
    if (busy_ + waiting_.size() >= threads_ && threads_ < maxThreads) {
      try {
        std::thread(&JobThreads::serve, this).detach();
        ++threads_;
      } catch (const std::system_error& error) {
        if (threads_ == 0) throw Error("OUT_OF_MEMORY", std::string("Could not start a thread: ") + error.what());
      }
    }
    waiting_.push_back(&task);
  }
  submitted_.notify_one();
}

bool JobThreads::withdraw(Task& task) {
  const std::scoped_lock lock(mutex_);
  const auto found = std::find(waiting_.begin(), waiting_.end(), &task);
  if (found == waiting_.end()) return false;
  waiting_.erase(found);
  return true;
}

void JobThreads::serve() {
  constexpr std::chrono::seconds kIdleLifetime(10);
  std::unique_lock lock(mutex_);
  while (submitted_.wait_for(lock, kIdleLifetime, [this] { return !waiting_.empty(); })) {
    Task* task = waiting_.front();
    waiting_.pop_front();
    ++busy_;
    lock.unlock();
    task->run();
    lock.lock();
    --busy_;
  }
  --threads_;
}

}  // namespace rayfacet
