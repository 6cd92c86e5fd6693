#pragma once

#include <atomic>
#include <cstdint>

#include "core/error.hpp"

namespace rayfacet {

// What a running kernel shares with the thread that started it.
class JobControl {
 public:
  void abort() { aborted_.store(true, std::memory_order_relaxed); }
  [[nodiscard]] bool aborted() const { return aborted_.load(std::memory_order_relaxed); }

  // Kernels call this every few milliseconds of work at most.
  void throwIfAborted() const {
    if (aborted()) throw Error("ABORTED", "The work was aborted");
  }

  void addProgress(uint64_t items) { done_.fetch_add(items, std::memory_order_relaxed); }
  [[nodiscard]] uint64_t progress() const { return done_.load(std::memory_order_relaxed); }

 private:
  std::atomic<bool> aborted_{false};
  std::atomic<uint64_t> done_{0};
};

}  // namespace rayfacet
