#include "transport/run.hpp"

#include <tbb/task_arena.h>

#include <algorithm>
#include <numeric>
#include <utility>

#include "core/error.hpp"
#include "core/parallel.hpp"
#include "transport/lane_walker.hpp"
#include "transport/observer.hpp"
#include "transport/walker.hpp"

namespace rayfacet::transport {

// One thread's share of the work: its tallies, and the photons that it has under way.
class alignas(128) Run::Worker {
 public:
  Worker(Run& run, std::shared_ptr<Bins> bins)
      : observer_(*run.model_, std::move(bins), run.pointsPerPath_), supply_(run.stock_) {
    const Model& model = *run.model_;
    const size_t photons = model.hasFunctions ? kPhotonsWithParking : kLanes;
    if (!model.fitsLanes) loops_.push_back(std::make_unique<Walker>(model, observer_, photons));
    for (size_t held = 0; model.fitsLanes && held < photons; held += kLanes) {
      loops_.push_back(std::make_unique<LaneWalker>(model, observer_));
    }
  }

  void advance(JobControl& control, uint64_t steps, const double* answers) {
    forEachParked([&](Dialogue& dialogue) {
      dialogue.answer({answers[1], answers[2], answers[3]});
      answers += kNumbersPerQuestion;
    });
    stepsInRound_ = 0;
    for (const auto& loop : loops_) {
      loop->resume();
      if (loop->moving() == 0 && !supply_.offers()) continue;
      const uint64_t limit = stepsInRound_ + steps / loops_.size();
      while (sweep(*loop, control) && stepsInRound_ < limit) control.throwIfAborted();
    }
  }

  // With all that it has seen counted.
  [[nodiscard]] const Observer& observer() {
    observer_.flush();
    return observer_;
  }

  template <class Visit>
  void forEachParked(const Visit& visit) const {
    for (const auto& loop : loops_) {
      for (Dialogue* dialogue : loop->parked()) visit(*dialogue);
    }
  }

  [[nodiscard]] size_t parked() const {
    size_t count = 0;
    for (const auto& loop : loops_) count += loop->parked().size();
    return count;
  }

  [[nodiscard]] bool isIdle() const { return supply_.launched() == ended() && supply_.holdsNone(); }
  [[nodiscard]] uint64_t ended() const {
    const auto& fates = observer_.tally().fates;
    return std::accumulate(fates.begin(), fates.end(), uint64_t{0});
  }
  [[nodiscard]] uint64_t stepsInRound() const { return stepsInRound_; }

 private:
  // Enough to make a round worth its overhead. Without functions, one row's worth fits the first-level cache.
  static constexpr size_t kPhotonsWithParking = 512;
  // Photons are taken on in batches of about this much work, so that threads finish together.
  static constexpr uint64_t kStepsPerBatch = 16'384;

  // False if another sweep would do little.
  bool sweep(PhotonLoop& loop, JobControl& control) {
    loop.sweep(supply_);
    const size_t moving = loop.moving();
    stepsInRound_ += moving + 1;
    steps_ += moving + 1;
    if (steps_ >= nextReview_) {
      const uint64_t done = ended();
      control.addProgress(done - std::exchange(reported_, done));
      supply_.setBatch(1 + kStepsPerBatch * done / steps_);
      nextReview_ = steps_ + std::min(steps_, kStepsPerBatch);
    }
    if (!loop.parked().empty()) return moving > loop.parked().size();
    return moving > 0 || supply_.offers();
  }

  Observer observer_;
  Supply supply_;
  std::vector<std::unique_ptr<PhotonLoop>> loops_;
  uint64_t reported_ = 0, steps_ = 0, nextReview_ = 0, stepsInRound_ = 0;
};

Run::Run(std::unique_ptr<Model> model, const RunSettings& settings)
    : model_(std::move(model)),
      pointsPerPath_(settings.pointsPerPath),
      stock_{settings.seed, settings.firstPhoton, std::vector<Path>(settings.keptPaths)} {}

Run::~Run() = default;

void Run::advance(JobControl& control, uint64_t photons, uint64_t steps, std::span<const double> answers) {
  if (answers.size() != questionCount() * kNumbersPerQuestion) {
    throw Error("INVALID_ARGUMENT", "Expected an answer to each question");
  }
  if (workers_.empty()) {
    model_->prepare(control);
    workers_.resize(tbb::this_task_arena::max_concurrency());
    if (model_->binCount > Bins::kLargestPrivate) sharedBins_ = std::make_shared<Bins>(model_->binCount);
  }
  stock_.wanted = photons;
  std::vector<const double*> answersOf;
  for (const auto& worker : workers_) {
    answersOf.push_back(answers.data());
    if (worker) answers = answers.subspan(worker->parked() * kNumbersPerQuestion);
  }
  const auto advanceWorker = [&](size_t index, size_t /*end*/) {
    auto& worker = workers_[index];
    // Made by the thread that will use it, so that two workers' memory does not share cache lines.
    if (!worker && stock_.hasMore()) {
      worker = std::make_unique<Worker>(*this, sharedBins_ ? sharedBins_ : std::make_shared<Bins>(model_->binCount));
    }
    if (worker) worker->advance(control, steps, answersOf[index]);
  };
  parallelFor(control, workers_.size(), 1, advanceWorker, Progress::Silent);
}

size_t Run::questionCount() const {
  size_t count = 0;
  forEachWorker([&](const Worker& worker) { count += worker.parked(); });
  return count;
}

void Run::copyQuestions(std::span<double> into) const {
  double* next = into.data();
  forEachWorker([&](const Worker& worker) {
    worker.forEachParked([&](const Dialogue& dialogue) {
      const auto& [function, arguments] = dialogue.openQuestion();
      *next++ = function;
      for (const double argument : arguments) *next++ = argument;
    });
  });
}

bool Run::isDone() const {
  bool done = !stock_.hasMore();
  forEachWorker([&](const Worker& worker) { done = done && worker.isIdle(); });
  return done;
}

uint64_t Run::ended() const {
  uint64_t count = 0;
  forEachWorker([&](const Worker& worker) { count += worker.ended(); });
  return count;
}

uint64_t Run::stepsInRound() const {
  uint64_t most = 0;
  forEachWorker([&](const Worker& worker) { most = std::max(most, worker.stepsInRound()); });
  return most;
}

Tally Run::tally() {
  Tally total(*model_);
  forEachWorker([&](Worker& worker) { total.add(worker.observer().tally()); });
  return total;
}

std::vector<double> Run::binCounts() {
  std::vector<double> total(model_->binCount);
  const auto add = [&](const Bins& bins) {
    for (size_t i = 0; i < total.size(); ++i) total[i] += static_cast<double>(bins.counts()[i].load());
  };
  forEachWorker([&](Worker& worker) {
    const Bins& bins = worker.observer().bins();
    if (!sharedBins_) add(bins);
  });
  if (sharedBins_) add(*sharedBins_);
  return total;
}

}  // namespace rayfacet::transport
