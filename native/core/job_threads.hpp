#pragma once

#include <condition_variable>
#include <cstddef>
#include <deque>
#include <mutex>

namespace rayfacet {

// The threads that lead asynchronous jobs. Each job gets its own, so that all advance however busy TBB's workers are,
// and libuv's four stay free for file I/O. They are reused, and end when idle.
class JobThreads {
 public:
  class Task {
   public:
    virtual ~Task() = default;
    virtual void run() noexcept = 0;
  };

  static JobThreads& instance();

  // `task` must live until it has run or been withdrawn. Past a few dozen at once, tasks wait their turn.
  void submit(Task& task);

  // False if the task has already started.
  bool withdraw(Task& task);

 private:
  JobThreads() = default;
  void serve();

  std::mutex mutex_;
  std::condition_variable submitted_;
  std::deque<Task*> waiting_;
  size_t threads_ = 0;
  size_t busy_ = 0;
};

}  // namespace rayfacet
