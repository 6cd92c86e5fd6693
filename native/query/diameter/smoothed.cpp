#include "query/diameter/smoothed.hpp"

#include <cmath>
#include <unordered_map>
#include <utility>
#include <vector>

#include "query/diameter/site_graph.hpp"
#include "query/diameter/smoothing.hpp"

namespace rayfacet {
namespace {

// Part of a mesh, whose sites are numbered in the order that they were added.
struct Patch {
  uint32_t add(uint32_t site) {
    const auto [entry, isNew] = nodeOf.try_emplace(site, static_cast<uint32_t>(sites.size()));
    if (isNew) sites.push_back(site);
    return entry->second;
  }

  void measureNewSites(const Gauge& gauge, SiteKind kind, Progress progress) {
    const size_t first = values.size();
    values.resize(sites.size());
    validRays.resize(sites.size());
    const Diameters out{std::span(values).subspan(first), std::span(validRays).subspan(first)};
    gauge.measureSites(kind, std::span(sites).subspan(first), out, progress);
  }

  std::unordered_map<uint32_t, uint32_t> nodeOf;
  std::vector<uint32_t> sites, validRays;
  std::vector<double> values;
};

// Adds rings as far as the filter reaches, and then all of any gap that was met, with its rim.
void grow(Patch& patch, const Gauge& gauge, SiteKind kind, const SiteNeighbors& neighbors) {
  std::vector<uint32_t> around;
  size_t node = 0;
  for (int ring = 0; node < patch.sites.size(); ++ring) {
    for (; node < patch.values.size(); ++node) {
      if (ring >= kSmoothingPasses && !std::isnan(patch.values[node])) continue;
      gauge.control().throwIfAborted();
      neighbors.list(patch.sites[node], around);
      for (const uint32_t site : around) patch.add(site);
    }
    patch.measureNewSites(gauge, kind, Progress::Silent);
  }
}

}  // namespace

void measureAllSmoothed(const Gauge& gauge, SiteKind kind, const Diameters& out) {
  gauge.measureAll(kind, out);
  const SiteNeighbors neighbors(gauge.mesh(), kind, gauge.control());
  SiteGraph graph;
  std::vector<uint32_t> around;
  for (uint32_t site = 0; site < out.values.size(); ++site) {
    gauge.control().throwIfAborted();
    neighbors.list(site, around);
    graph.addNode(around);
  }
  smooth(graph, out.values, gauge.control());
  for (uint32_t index = 0; index < out.values.size(); ++index) out.values[index] = out.values[neighbors.siteOf(index)];
}

void measureSitesSmoothed(const Gauge& gauge, SiteKind kind, std::span<const uint32_t> sites, const Diameters& out) {
  const SiteNeighbors neighbors(gauge.mesh(), kind, gauge.control());
  Patch patch;
  std::vector<uint32_t> wanted;
  for (const uint32_t index : sites) wanted.push_back(patch.add(neighbors.siteOf(index)));
  patch.measureNewSites(gauge, kind, Progress::Counted);
  grow(patch, gauge, kind, neighbors);

  SiteGraph graph;
  std::vector<uint32_t> around;
  std::vector<uint32_t> nodes;
  for (const uint32_t site : patch.sites) {
    gauge.control().throwIfAborted();
    neighbors.list(site, around);
    nodes.clear();
    for (const uint32_t other : around) {
      if (const auto found = patch.nodeOf.find(other); found != patch.nodeOf.end()) nodes.push_back(found->second);
    }
    graph.addNode(nodes);
  }
  smooth(graph, patch.values, gauge.control());
  for (size_t i = 0; i < wanted.size(); ++i) {
    out.values[i] = patch.values[wanted[i]];
    out.validRays[i] = patch.validRays[wanted[i]];
  }
}

}  // namespace rayfacet
