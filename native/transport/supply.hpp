// How the threads of a run share out its photons, and what a photon loop is to the run.
#pragma once

#include <algorithm>
#include <atomic>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "transport/questions.hpp"
#include "transport/trail.hpp"

namespace rayfacet::transport {

// The photons of a run, counted from its first.
struct Stock {
  uint64_t seed, firstPhoton;
  std::vector<Path> paths;
  uint64_t wanted = 0;
  std::atomic<uint64_t> takenOn{0};
  std::atomic<bool> stopped{false};

  [[nodiscard]] bool hasMore() const {
    return takenOn.load(std::memory_order_relaxed) < wanted && !stopped.load(std::memory_order_relaxed);
  }
};

// One thread's draw on the stock.
class Supply {
 public:
  struct Ticket {
    uint64_t index;  // keys its random stream
    Path* path;      // null unless it is to be kept
  };

  explicit Supply(Stock& stock) : stock_(stock) {}

  [[nodiscard]] uint64_t seed() const { return stock_.seed; }
  [[nodiscard]] uint64_t launched() const { return taken_ - (last_ - next_); }
  [[nodiscard]] bool holdsNone() const { return next_ == last_; }

  // How many to take from the stock at a time.
  void setBatch(uint64_t photons) { batch_ = photons; }

  // Whether take() has a photon to give.
  bool offers() { return next_ < last_ || takeOnMore(); }

  Ticket take() {
    Path* path = next_ < stock_.paths.size() ? &stock_.paths[next_] : nullptr;
    return {stock_.firstPhoton + next_++, path};
  }

 private:
  bool takeOnMore() {
    uint64_t first = stock_.takenOn.load(std::memory_order_relaxed);
    uint64_t last = 0;
    do {
      if (first >= stock_.wanted || stock_.stopped.load(std::memory_order_relaxed)) return false;
      last = std::min(first + batch_, stock_.wanted);
    } while (!stock_.takenOn.compare_exchange_weak(first, last, std::memory_order_relaxed));
    next_ = first;
    last_ = last;
    taken_ += last - first;
    return true;
  }

  Stock& stock_;
  uint64_t next_ = 0, last_ = 0, taken_ = 0, batch_ = 1;
};

class PhotonLoop {
 public:
  virtual ~PhotonLoop() = default;

  // Fills its vacancies, and takes every photon that is not parked through one event or more.
  virtual void sweep(Supply& supply) = 0;

  // Photons that neither have ended nor wait for an answer.
  [[nodiscard]] virtual size_t moving() const = 0;

  // Lets the parked photons go on, once each has its answer.
  virtual void resume() = 0;

  // Of the photons that wait for JavaScript.
  [[nodiscard]] const std::vector<Dialogue*>& parked() const { return parked_; }

 protected:
  std::vector<Dialogue*> parked_;
};

}  // namespace rayfacet::transport
