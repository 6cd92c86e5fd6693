// A run of consecutive photons, shared out between threads and advanced in rounds.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include "core/job_control.hpp"
#include "transport/model.hpp"
#include "transport/supply.hpp"
#include "transport/tally.hpp"

namespace rayfacet::transport {

struct RunSettings {
  uint64_t seed, firstPhoton;
  size_t keptPaths, pointsPerPath;
};

// A question is a function's index and its three arguments. Its answer replaces the arguments.
constexpr size_t kNumbersPerQuestion = 4;

class Run {
 public:
  Run(std::unique_ptr<Model> model, const RunSettings& settings);
  ~Run();

  // Traces until `photons` have ended in all, or no more can be parked, or each thread has taken `steps`. `answers` are
  // to the questions that the last round left. Rounds must not overlap.
  void advance(JobControl& control, uint64_t photons, uint64_t steps, std::span<const double> answers);

  // No more photons are launched than have been taken on. Safe during a round.
  void stop() { stock_.stopped.store(true, std::memory_order_relaxed); }

  // The rest is for between rounds.
  [[nodiscard]] size_t questionCount() const;
  void copyQuestions(std::span<double> into) const;
  // Every photon that was taken on has ended, and the last round wanted no more.
  [[nodiscard]] bool isDone() const;
  [[nodiscard]] uint64_t ended() const;
  // About the most that any thread took in the last round.
  [[nodiscard]] uint64_t stepsInRound() const;

  [[nodiscard]] const Model& model() const { return *model_; }
  [[nodiscard]] Tally tally();
  [[nodiscard]] std::vector<double> binCounts();
  [[nodiscard]] const std::vector<Path>& paths() const { return stock_.paths; }

 private:
  class Worker;

  template <class Visit>
  void forEachWorker(const Visit& visit) const {
    for (const auto& worker : workers_) {
      if (worker) visit(*worker);
    }
  }

  std::unique_ptr<Model> model_;
  size_t pointsPerPath_;
  Stock stock_;
  std::vector<std::unique_ptr<Worker>> workers_;  // each null until a thread has work for it
  std::shared_ptr<Bins> sharedBins_;
};

}  // namespace rayfacet::transport
