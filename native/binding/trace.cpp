// See lib/engine/trace/run.ts for the forms of what these functions return.
#include <memory>
#include <utility>
#include <vector>

#include "binding/addon.hpp"
#include "binding/trace_model.hpp"
#include "transport/run.hpp"

namespace rayfacet::binding {
namespace {

using transport::Run;

constexpr uint64_t kMostPhotons = (uint64_t{1} << 53U) - 1;
// As limits.keptPaths and limits.eventsPerPath in lib/limits.ts.
constexpr size_t kMostPaths = 100'000;
constexpr size_t kMostPointsPerPath = 1000;

struct GuardedRun {
  GuardedRun(std::unique_ptr<transport::Model> model, const transport::RunSettings& settings)
      : run(std::move(model), settings) {}

  Run run;
  // From the start of a round to its end. After one that failed the run is in no state to use, so this stays set.
  bool busy = false;
};

std::shared_ptr<GuardedRun> idleRun(const Argument& handle) {
  auto guarded = handle.handle<GuardedRun>();
  if (guarded->busy) handle.refuse("a run that is between rounds");
  return guarded;
}

Napi::Value createRun(Call& call) {
  const Argument options = call[1];
  const transport::RunSettings settings{options["seed"].integer<uint64_t>(0, kMostPhotons),
                                        options["firstPhoton"].integer<uint64_t>(0, kMostPhotons),
                                        options["keptPaths"].integer<size_t>(0, kMostPaths),
                                        options["pointsPerPath"].integer<size_t>(2, kMostPointsPerPath)};
  return makeHandle(call.env(), std::make_shared<GuardedRun>(readModel(call[0]), settings), 0);
}

Job advanceRun(Call& call) {
  const auto photons = call[1].integer<uint64_t>(0, kMostPhotons);
  const auto steps = call[2].integer<uint64_t>(1, kMostPhotons);
  const auto answers = call[3].input<double>();
  const auto guarded = idleRun(call[0]);
  guarded->busy = true;
  return {[=](JobControl& control) { guarded->run.advance(control, photons, steps, answers); },
          [=](Napi::Env env) {
            guarded->busy = false;
            const Run& run = guarded->run;
            const Output<double> questions(env, run.questionCount() * transport::kNumbersPerQuestion, false);
            run.copyQuestions(questions);
            auto round = Napi::Object::New(env);
            round["questions"] = questions.value();
            round["ended"] = static_cast<double>(run.ended());
            round["steps"] = static_cast<double>(run.stepsInRound());
            round["done"] = run.isDone();
            return round;
          }};
}

Napi::Value stopRun(Call& call) {
  call[0].handle<GuardedRun>()->run.stop();
  return call.env().Undefined();
}

// Flattens a list into a Float64Array. `append` adds one entry's numbers.
template <class List, class Append>
Napi::Value flattened(Napi::Env env, const List& list, const Append& append) {
  std::vector<double> numbers;
  const auto add = [&](auto... values) { (numbers.push_back(static_cast<double>(values)), ...); };
  for (const auto& entry : list) append(add, entry);
  return toTypedArray(env, numbers);
}

Napi::Value readRunTally(Call& call) {
  const auto guarded = idleRun(call[0]);
  Run& run = guarded->run;
  const transport::Tally tally = run.tally();
  const Napi::Env env = call.env();
  const auto whole = [](auto& add, uint64_t count) { add(count); };
  const auto moments = [](auto& add, const auto& of) { add(of.sum.value(), of.squares.value()); };
  const auto overruns = [](auto& add, const auto& spectrum) { add(spectrum.overruns().ends()); };

  auto result = Napi::Object::New(env);
  result["fates"] = flattened(env, tally.fates, whole);
  result["excitedFates"] = flattened(env, tally.excitedFates, whole);
  result["missed"] = static_cast<double>(tally.missed);
  result["reflected"] = static_cast<double>(tally.reflected);
  result["launched"] = flattened(env, tally.launched, whole);
  result["absorbedBy"] = flattened(env, tally.absorbedBy, whole);
  result["facets"] = flattened(env, tally.facets, [](auto& add, const transport::FacetTally& facet) {
    for (const auto& side : facet.counts()) {
      for (const auto& [sum, squares] : side) add(sum, squares);
    }
  });
  result["mediumPaths"] = flattened(env, tally.mediumPaths, moments);
  result["recorders"] = flattened(env, tally.recorders, [&](auto& add, const auto& recorder) {
    add(recorder.photons, recorder.crossings.sum, recorder.crossings.squares);
    for (const auto& quantity : recorder.quantities) moments(add, quantity);
  });
  result["bins"] = toTypedArray(env, run.binCounts());
  result["narrowGaps"] = flattened(env, tally.narrowGaps, [](auto& add, auto pair) { add(pair.first, pair.second); });
  result["curveOverruns"] = flattened(env, run.model().curves, overruns);
  result["distributionOverruns"] = flattened(env, run.model().distributions, overruns);
  return result;
}

Napi::Value readRunPaths(Call& call) {
  return flattened(call.env(), idleRun(call[0])->run.paths(), [](auto& add, const transport::Path& path) {
    if (path.points.empty()) return;
    add(path.points.size(), path.omitted);
    for (const auto& [event, ray, wavelength, duration, element, facet, component] : path.points) {
      const auto& [p, d] = ray;
      add(event, p.x, p.y, p.z, d.x, d.y, d.z, wavelength, duration, element, facet, component);
    }
  });
}

const Registration kCreateRun("createRun", createRun);
const Registration kAdvanceRun("advanceRun", advanceRun);
const Registration kStopRun("stopRun", stopRun);
const Registration kReadRunTally("readRunTally", readRunTally);
const Registration kReadRunPaths("readRunPaths", readRunPaths);

}  // namespace
}  // namespace rayfacet::binding
