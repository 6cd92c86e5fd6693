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
        walker_(*run.model_, observer_),
        photons_(run.model_->hasFunctions ? kParkingPlaces : 1) {
    for (Photon& photon : photons_) vacant_.push_back(&photon);
  }

  void advance(JobControl& control, int64_t steps, const double* answers) {
    control_ = &control;
    stepsLeft_ = steps;
    stint_ = 0;
    stepsBefore_ = stepsTaken_;
    questions_.clear();
    resuming_.swap(waiting_);
    waiting_.clear();
    for (Photon* photon : resuming_) {
      if (photon->atBoundary) {
        photon->dialogue.answer({answers[1], answers[2], answers[3]});
        answers += kNumbersPerQuestion;
      }
      walk(*photon);
    }
    while (!vacant_.empty() && hasSteps() && (next_ < last_ || takeOnMore())) {
      Photon& photon = *vacant_.back();
      vacant_.pop_back();
      Path* path = next_ < run_.paths_.size() ? &run_.paths_[next_] : nullptr;
      walker_.launch(photon, run_.settings_.seed, run_.settings_.firstPhoton + next_++, path);
      walk(photon);
    }
  }

  [[nodiscard]] const Observer& observer() const { return observer_; }
  [[nodiscard]] const std::vector<double>& questions() const { return questions_; }
  [[nodiscard]] bool isIdle() const { return waiting_.empty() && next_ == last_; }
  [[nodiscard]] uint64_t ended() const { return ended_; }
  [[nodiscard]] uint64_t stepsInRound() const { return stepsTaken_ - stepsBefore_; }

 private:
  // Enough to make a round worth its overhead, and few enough to stay in the cache.
  static constexpr size_t kParkingPlaces = 512;
  // Between checks for an abort.
  static constexpr int64_t kStepsPerStint = 256;
  // Photons are taken on in batches of about this much work, so that threads finish together.
  static constexpr uint64_t kStepsPerBatch = 4096;

  bool hasSteps() {
    if (stint_ > 0) return true;
    if (stepsLeft_ <= 0) return false;
    control_->throwIfAborted();
    stint_ = kStepsPerStint;
    stepsLeft_ -= kStepsPerStint;
    stepsTaken_ += kStepsPerStint;
    return true;
  }

  void walk(Photon& photon) {
    Walker::Status status = walker_.walk(photon, stint_);
    while (status == Walker::Status::Moving && hasSteps()) status = walker_.walk(photon, stint_);
    if (status == Walker::Status::Ended) {
      ++ended_;
      vacant_.push_back(&photon);
      return;
    }
    waiting_.push_back(&photon);
    if (status == Walker::Status::Moving) return;
    const auto& [function, arguments] = photon.dialogue.openQuestion();
    for (const double number : {static_cast<double>(function), arguments[0], arguments[1], arguments[2]}) {
      questions_.push_back(number);
    }
  }

  bool takeOnMore() {
    control_->addProgress(ended_ - std::exchange(reported_, ended_));
    const uint64_t batch = std::clamp<uint64_t>(kStepsPerBatch * ended_ / stepsTaken_, 1, ended_ + 1);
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
  Walker walker_;
  std::vector<Photon> photons_;
  std::vector<Photon*> vacant_, waiting_, resuming_;
  std::vector<double> questions_;
  uint64_t next_ = 0, last_ = 0;  // the rest of its batch, counted from the run's first photon
  uint64_t ended_ = 0, reported_ = 0, stepsTaken_ = 0, stepsBefore_ = 0;
  int64_t stepsLeft_ = 0, stint_ = 0;
  JobControl* control_ = nullptr;
};

Run::Run(std::unique_ptr<Model> model, const RunSettings& settings)
    : model_(std::move(model)), settings_(settings), paths_(settings.keptPaths) {}

Run::~Run() = default;

void Run::advance(JobControl& control, uint64_t photons, int64_t steps, std::span<const double> answers) {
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
    if (lane) answers = answers.subspan(lane->questions().size());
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
  size_t numbers = 0;
  forEachLane([&](const Lane& lane) { numbers += lane.questions().size(); });
  return numbers / kNumbersPerQuestion;
}

void Run::copyQuestions(std::span<double> into) const {
  auto next = into.begin();
  forEachLane([&](const Lane& lane) { next = std::copy(lane.questions().begin(), lane.questions().end(), next); });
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
