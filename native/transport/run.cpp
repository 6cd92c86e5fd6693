#include "transport/run.hpp"

#include <tbb/task_arena.h>

#include <algorithm>
#include <utility>

#include "core/error.hpp"
#include "core/parallel.hpp"
#include "transport/observer.hpp"
#include "transport/walker.hpp"

namespace rayfacet::transport {

// One thread's share of the work: its tallies, and the photons that it has under way.
class alignas(128) Run::Lane {
 public:
  Lane(Run& run, std::shared_ptr<Bins> bins)
      : run_(run),
        observer_(*run.model_, std::move(bins), run.settings_.pointsPerPath),
        capacity_(run.model_->hasFunctions ? kPhotonsWithParking : kPhotonsAtOnce),
        walker_(*run.model_, observer_, capacity_) {}

  void advance(JobControl& control, uint64_t steps, const double* answers) {
    for (Photon* photon : walker_.parked()) {
      photon->dialogue.answer({answers[1], answers[2], answers[3]});
      answers += kNumbersPerQuestion;
    }
    walker_.resume();
    for (stepsInRound_ = 0; stepsInRound_ < steps;) {
      control.throwIfAborted();
      while (walker_.vacancies() > 0 && (next_ < last_ || takeOnMore(control))) launch();
      // The last few to be parked would each need sweeps of their own.
      const size_t moving = walker_.moving();
      if (moving == 0 || (stepsInRound_ > 0 && kParkedPerMoving * moving < walker_.parked().size())) break;
      stepsInRound_ += moving;
      steps_ += moving;
      walker_.sweep();
    }
  }

  [[nodiscard]] const Observer& observer() const { return observer_; }
  [[nodiscard]] std::span<Photon* const> parked() const { return walker_.parked(); }
  [[nodiscard]] bool isIdle() const { return launched_ == ended() && next_ == last_; }
  [[nodiscard]] uint64_t ended() const { return launched_ - (capacity_ - walker_.vacancies()); }
  [[nodiscard]] uint64_t stepsInRound() const { return stepsInRound_; }

 private:
  // Enough to overlap, and few enough for the first-level cache.
  static constexpr size_t kPhotonsAtOnce = 64;
  // Enough to make a round worth its overhead.
  static constexpr size_t kPhotonsWithParking = 512;
  static constexpr size_t kParkedPerMoving = 4;
  // Photons are taken on in batches of about this much work, so that threads finish together.
  static constexpr uint64_t kStepsPerBatch = 4096;

  void launch() {
    Path* path = next_ < run_.paths_.size() ? &run_.paths_[next_] : nullptr;
    ++launched_;
    walker_.launch(run_.settings_.seed, run_.settings_.firstPhoton + next_++, path);
  }

  bool takeOnMore(JobControl& control) {
    const uint64_t done = ended();
    control.addProgress(done - std::exchange(reported_, done));
    const uint64_t batch = 1 + kStepsPerBatch * done / (steps_ + 1);
    uint64_t first = run_.takenOn_.load(std::memory_order_relaxed);
    uint64_t last = 0;
    do {
      if (first >= run_.wanted_ || run_.stopped_.load(std::memory_order_relaxed)) return false;
      last = std::min(first + batch, run_.wanted_);
    } while (!run_.takenOn_.compare_exchange_weak(first, last, std::memory_order_relaxed));
    next_ = first;
    last_ = last;
    return true;
  }

  Run& run_;
  Observer observer_;
  size_t capacity_;
  Walker walker_;
  uint64_t next_ = 0, last_ = 0;  // the rest of its batch, counted from the run's first photon
  uint64_t launched_ = 0, reported_ = 0, steps_ = 0, stepsInRound_ = 0;
};

Run::Run(std::unique_ptr<Model> model, const RunSettings& settings)
    : model_(std::move(model)), settings_(settings), paths_(settings.keptPaths) {}

Run::~Run() = default;

void Run::advance(JobControl& control, uint64_t photons, uint64_t steps, std::span<const double> answers) {
  if (answers.size() != questionCount() * kNumbersPerQuestion) {
    throw Error("INVALID_ARGUMENT", "Expected an answer to each question");
  }
  if (lanes_.empty()) {
    model_->prepare(control);
    lanes_.resize(tbb::this_task_arena::max_concurrency());
    if (model_->binCount > Bins::kLargestPrivate) sharedBins_ = std::make_shared<Bins>(model_->binCount);
  }
  wanted_ = photons;
  std::vector<const double*> answersOf;
  for (const auto& lane : lanes_) {
    answersOf.push_back(answers.data());
    if (lane) answers = answers.subspan(lane->parked().size() * kNumbersPerQuestion);
  }
  const auto advanceLane = [&](size_t index, size_t /*end*/) {
    auto& lane = lanes_[index];
    // Made by the thread that will use it, so that two lanes' memory does not share cache lines.
    if (!lane && hasMoreToTakeOn()) {
      lane = std::make_unique<Lane>(*this, sharedBins_ ? sharedBins_ : std::make_shared<Bins>(model_->binCount));
    }
    if (lane) lane->advance(control, steps, answersOf[index]);
  };
  parallelFor(control, lanes_.size(), 1, advanceLane, Progress::Silent);
}

size_t Run::questionCount() const {
  size_t count = 0;
  forEachLane([&](const Lane& lane) { count += lane.parked().size(); });
  return count;
}

void Run::copyQuestions(std::span<double> into) const {
  double* next = into.data();
  forEachLane([&](const Lane& lane) {
    for (const Photon* photon : lane.parked()) {
      const auto& [function, arguments] = photon->dialogue.openQuestion();
      *next++ = function;
      for (const double argument : arguments) *next++ = argument;
    }
  });
}

bool Run::isDone() const {
  bool done = !hasMoreToTakeOn();
  forEachLane([&](const Lane& lane) { done = done && lane.isIdle(); });
  return done;
}

uint64_t Run::ended() const {
  uint64_t count = 0;
  forEachLane([&](const Lane& lane) { count += lane.ended(); });
  return count;
}

uint64_t Run::stepsInRound() const {
  uint64_t most = 0;
  forEachLane([&](const Lane& lane) { most = std::max(most, lane.stepsInRound()); });
  return most;
}

Tally Run::tally() const {
  Tally total(*model_);
  forEachLane([&](const Lane& lane) { total.add(lane.observer().tally()); });
  return total;
}

std::vector<double> Run::binCounts() const {
  std::vector<double> total(model_->binCount);
  const auto add = [&](const Bins& bins) {
    for (size_t i = 0; i < total.size(); ++i) total[i] += static_cast<double>(bins.counts()[i].load());
  };
  if (sharedBins_) {
    add(*sharedBins_);
  } else {
    forEachLane([&](const Lane& lane) { add(lane.observer().bins()); });
  }
  return total;
}

}  // namespace rayfacet::transport
