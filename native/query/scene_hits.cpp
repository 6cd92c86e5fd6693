#include "query/scene_hits.hpp"

#include <span>
#include <variant>

#include "query/analytic_hits.hpp"
#include "query/mesh_hits.hpp"

namespace rayfacet {
namespace {

// A query in one body's frame.
struct LocalQuery : RayQuery {
  LocalQuery(const RayQuery& query, const Body& body, uint32_t index) : RayQuery(query) {
    const double magnitude = maxAbs(query.ray.origin) + bounds(body.shape).magnitude();
    tolerance = roundingTolerance(magnitude);
    if (!body.transform.isIdentity()) {
      ray = body.transform.toLocalRay(query.ray);
      tolerance = 2 * roundingTolerance(magnitude + maxAbs(body.transform.translation));
    }
    if (start.on != Start::On::Nothing && index != query.start.body) {
      start.on = Start::On::Surface;
      start.faces = {};
    }
  }

  double tolerance;
};

template <class Solid>
Hit firstOn(const Solid& solid, const LocalQuery& query, double /*reach*/) {
  const auto [near, far] = chordHits(solid, query, query.tolerance);
  return near.missed() || (!far.missed() && query.precedes(far, near)) ? far : near;
}

Hit firstOn(const MeshPointer& mesh, const LocalQuery& query, double reach) {
  return firstHit(*mesh, query, query.tolerance, reach);
}

template <class Solid>
void appendOn(const Solid& solid, const LocalQuery& query, std::vector<Hit>& hits) {
  for (const Hit& hit : chordHits(solid, query, query.tolerance)) {
    if (!hit.missed()) hits.push_back(hit);
  }
}

void appendOn(const MeshPointer& mesh, const LocalQuery& query, std::vector<Hit>& hits) {
  appendHits(*mesh, query, query.tolerance, hits);
}

}  // namespace

void SceneHits::first(std::span<const RayQuery> queries, std::span<Hit> hits) {
  const bool isOneUnmovedBody = scene_.bodies().size() == 1 && scene_.body(0).transform.isIdentity();
  const TriangleMesh* mesh = isOneUnmovedBody ? meshOf(scene_.body(0).shape) : nullptr;
  if (mesh != nullptr && queries.size() > 1) {
    firstHits(*mesh, queries, hits, bundle_, control_);
  } else {
    for (size_t i = 0; i < queries.size(); ++i) hits[i] = first(queries[i]);
  }
}

Hit SceneHits::first(const RayQuery& query) const {
  control_.throwIfAborted();
  double reach = query.maxDistance;
  Hit best;
  scene_.forEachBodyAlong(query.ray, query.minDistance, reach, [&](uint32_t index) {
    const Body& body = scene_.body(index);
    const LocalQuery local(query, body, index);
    Hit hit = std::visit([&](const auto& shape) { return firstOn(shape, local, reach); }, body.shape);
    hit.body = index;
    if (hit.missed() || !query.precedes(hit, best)) return;
    best = hit;
    reach = query.anyHit ? -std::numeric_limits<double>::infinity() : std::min(reach, hit.distance + 2 * hit.slack);
  });
  return best;
}

void SceneHits::all(const RayQuery& query, std::vector<Hit>& hits) const {
  control_.throwIfAborted();
  const size_t first = hits.size();
  double reach = query.maxDistance;
  scene_.forEachBodyAlong(query.ray, query.minDistance, reach, [&](uint32_t index) {
    const Body& body = scene_.body(index);
    const LocalQuery local(query, body, index);
    const size_t before = hits.size();
    std::visit([&](const auto& shape) { appendOn(shape, local, hits); }, body.shape);
    for (Hit& hit : std::span(hits).subspan(before)) hit.body = index;
  });
  query.sort(std::span(hits).subspan(first));
}

}  // namespace rayfacet
