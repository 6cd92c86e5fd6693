#include "query/diameter/smoothing.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>
#include <vector>

#include "core/parallel.hpp"

namespace rayfacet {
namespace {

// NaN where no neighbour has a value.
double meanAround(const SiteGraph& graph, std::span<const double> values, uint32_t node) {
  double sum = 0;
  double count = 0;
  for (const uint32_t other : graph.around(node)) {
    if (std::isnan(values[other])) continue;
    sum += values[other];
    ++count;
  }
  return sum / count;
}

// From the rim of each gap inward, a layer at a time, so that the order of the nodes does not matter.
void fillGaps(const SiteGraph& graph, std::span<double> values, const JobControl& control) {
  std::vector<bool> queued(values.size());
  std::vector<uint32_t> layer;
  for (uint32_t node = 0; node < values.size(); ++node) {
    queued[node] = !std::isnan(values[node]) || !std::isnan(meanAround(graph, values, node));
    if (queued[node] && std::isnan(values[node])) layer.push_back(node);
  }
  std::vector<double> means;
  while (!layer.empty()) {
    control.throwIfAborted();
    means.clear();
    for (const uint32_t node : layer) means.push_back(meanAround(graph, values, node));
    std::vector<uint32_t> next;
    for (size_t i = 0; i < layer.size(); ++i) {
      values[layer[i]] = means[i];
      for (const uint32_t other : graph.around(layer[i])) {
        if (!queued[other]) next.push_back(other);
        queued[other] = true;
      }
    }
    layer = std::move(next);
  }
}

// A bilateral filter (Tomasi and Manduchi 1998) whose range is set by the median difference from the neighbours. That
// is small beside a step, which is thus kept, and large at a lone spike, which is not.
double filtered(const SiteGraph& graph, std::span<const double> values, size_t node, std::vector<double>& differences) {
  constexpr double kMediansPerSigma = 2;
  const double own = values[node];
  const auto neighbors = graph.around(node);
  if (neighbors.empty() || std::isnan(own)) return own;
  differences.clear();
  for (const uint32_t other : neighbors) differences.push_back(std::abs(values[other] - own));
  const auto median = differences.begin() + (std::ssize(differences) - 1) / 2;
  std::nth_element(differences.begin(), median, differences.end());
  const double sigma = kMediansPerSigma * *median;
  if (!(sigma > 0)) return own;

  double shift = 0;
  double totalWeight = 1;
  for (const uint32_t other : neighbors) {
    const double difference = values[other] - own;
    const double weight = std::exp(-0.5 * (difference / sigma) * (difference / sigma));
    shift += weight * difference;
    totalWeight += weight;
  }
  return own + shift / totalWeight;
}

}  // namespace

void smooth(const SiteGraph& graph, std::span<double> values, JobControl& control) {
  constexpr size_t kGrain = 8192;
  fillGaps(graph, values, control);
  std::vector<double> before;
  const auto filterChunk = [&](size_t begin, size_t end) {
    std::vector<double> differences;
    for (size_t node = begin; node < end; ++node) values[node] = filtered(graph, before, node, differences);
  };
  for (int pass = 0; pass < kSmoothingPasses; ++pass) {
    before.assign(values.begin(), values.end());
    parallelFor(control, values.size(), kGrain, filterChunk, Progress::Silent);
  }
}

void normalizeRange(std::span<double> values) {
  double least = std::numeric_limits<double>::infinity();
  double most = -least;
  for (const double value : values) {
    least = std::fmin(least, value);
    most = std::fmax(most, value);
  }
  const double range = most > least ? most - least : 1;
  for (double& value : values) value = (value - least) / range;
}

}  // namespace rayfacet
