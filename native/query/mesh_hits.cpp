#include "query/mesh_hits.hpp"

#include <algorithm>
#include <limits>
#include <span>
#include <tuple>
#include <utility>

#include "query/face_contacts.hpp"

namespace rayfacet {
namespace {

constexpr double kEndless = std::numeric_limits<double>::infinity();

// By position, so that it holds for coincident twins and in a triangle soup.
bool isAtStart(const TriangleMesh& mesh, const Start& start, const Triangle& triangle) {
  const auto hasCorner = [&](const Vec3& point) { return std::ranges::find(triangle, point) != triangle.end(); };
  if (start.on == Start::On::Vertex) return hasCorner(mesh.vertex(start.index));
  return start.on == Start::On::Face && std::ranges::all_of(mesh.triangle(start.index), hasCorner);
}

struct Contact {
  Hit hit;
  double slidesTo;  // the distance of the farthest contact of the same face
  bool hasArea;
  bool atStart;
};

struct Gathering {
  std::vector<Hit> interior;
  std::vector<Contact> contacts;  // with edges and vertices
  bool slides = false;            // the ray runs along a face
};

void addContacts(const FaceContacts& found, bool atStart, Gathering& gathering) {
  const auto hits = std::span(found.hits).first(found.count);
  if (hits.empty()) return;
  if (hits[0].type == HitType::Face) {
    if (!atStart) gathering.interior.push_back(hits[0]);
    return;
  }
  const auto [nearest, farthest] = std::ranges::minmax(hits, {}, &Hit::distance);
  const bool slides = !coincide(nearest, farthest);
  gathering.slides |= slides;
  for (const Hit& hit : hits) gathering.contacts.push_back({hit, farthest.distance, found.hasArea, atStart && !slides});
}

Gathering gather(const TriangleMesh& mesh, const RayQuery& query, double tolerance, double from, double to) {
  Gathering gathering;
  const ShearedRay sheared(query.ray);
  mesh.forEachCandidate(query.ray, sheared, tolerance, {}, from, to, [&](uint32_t face) {
    const Triangle triangle = mesh.triangle(face);
    const SightedFace sighted(sheared, triangle, tolerance);
    if (sighted.isClearMiss()) return;
    const bool atStart = isAtStart(mesh, query.start, triangle);
    if (!sighted.isClearHit()) {
      addContacts(sighted.contacts(face, query.ray.direction), atStart, gathering);
    } else if (!atStart) {
      gathering.interior.push_back(sighted.interiorHit(face, query.ray.direction));
    }
  });
  return gathering;
}

// The contacts at one edge or vertex.
struct Meeting {
  std::span<const Contact> contacts;
  int crossing = 0;
  double slidesTo = -kEndless;
};

std::vector<Meeting> meetingsOf(std::span<Contact> contacts) {
  std::ranges::sort(contacts, {}, [](const Contact& c) { return std::tuple(c.hit.distance, c.hit.face); });
  std::vector<Meeting> meetings;
  for (size_t first = 0, i = 0; i < contacts.size(); ++i) {
    if (i == 0 || !coincide(contacts[i - 1].hit, contacts[i].hit)) {
      meetings.emplace_back();
      first = i;
    }
    Meeting& meeting = meetings.back();
    meeting.contacts = contacts.subspan(first, i + 1 - first);
    meeting.crossing += contacts[i].hit.crossing;
    meeting.slidesTo = std::max(meeting.slidesTo, contacts[i].slidesTo);
  }
  return meetings;
}

// While a ray slides along the surface, rounding decides which side it is on. So a slide counts only by its net
// effect: entering where it ends, or leaving where it begins.
void settleSlides(std::span<Meeting> meetings) {
  for (size_t first = 0, next = 0; first < meetings.size(); first = next) {
    int net = 0;
    double end = meetings[first].slidesTo;
    for (; next < meetings.size() && meetings[next].contacts.front().hit.distance <= end; ++next) {
      end = std::max(end, meetings[next].slidesTo);
      net += std::exchange(meetings[next].crossing, 0);
    }
    meetings[net < 0 ? next - 1 : first].crossing = net;
  }
}

// A miss for the ray's own start, and for faces that have no area.
Hit hitOf(const Meeting& meeting, int favoredSide) {
  constexpr int kMostCrossings = std::numeric_limits<int8_t>::max();
  const int side = meeting.crossing == 0 ? favoredSide : std::clamp(meeting.crossing, -1, 1);
  Hit best;
  for (const auto& [hit, slidesTo, hasArea, atStart] : meeting.contacts) {
    if (atStart) return {};
    if (!hasArea) continue;
    if (best.missed() || (hit.type == best.type ? representsBetter(hit, best, side) : hit.type < best.type)) best = hit;
  }
  best.crossing = static_cast<int8_t>(std::clamp(meeting.crossing, -kMostCrossings, kMostCrossings));
  return best;
}

void appendHitsWithin(const TriangleMesh& mesh, const RayQuery& query, double tolerance, double reach,
                      std::vector<Hit>& hits) {
  Gathering gathering = gather(mesh, query, tolerance, query.minDistance, reach);
  if (gathering.slides) {
    const double behind = -2 * (maxAbs(query.ray.origin) + mesh.magnitude());
    gathering = gather(mesh, query, tolerance, behind, kEndless);
  }
  const auto keep = [&](Hit hit) {
    if (!hit.missed() && hit.distance - hit.slack <= reach && query.admit(hit, tolerance)) hits.push_back(hit);
  };
  for (const Hit& hit : gathering.interior) keep(hit);
  std::vector<Meeting> meetings = meetingsOf(gathering.contacts);
  settleSlides(meetings);
  for (const Meeting& meeting : meetings) keep(hitOf(meeting, query.favoredSide));
}

// The first hit takes all the faces at an edge or vertex to decide. It is expected at `likely`.
[[gnu::noinline]] Hit firstOfAll(const TriangleMesh& mesh, const RayQuery& query, double tolerance, double likely) {
  std::vector<Hit> hits;
  appendHitsWithin(mesh, query, tolerance, likely, hits);
  if (hits.empty()) appendHits(mesh, query, tolerance, hits);
  query.sort(hits);
  return hits.empty() ? Hit{} : hits.front();
}

[[gnu::noinline]] Hit nearestContact(const SightedFace& sighted, uint32_t face, const RayQuery& query,
                                     double tolerance) {
  FaceContacts found = sighted.contacts(face, query.ray.direction);
  Hit nearest;
  for (Hit& hit : std::span(found.hits).first(found.count)) {
    if (query.admit(hit, tolerance) && hit.distance < nearest.distance) nearest = hit;
  }
  return nearest;
}

// Whether a face has a hit before `best`, which that then replaces.
[[gnu::always_inline]] inline bool improve(const TriangleMesh& mesh, const RayQuery& query, const ShearedRay& sheared,
                                           double tolerance, uint32_t face, Hit& best) {
  const Triangle triangle = mesh.triangle(face);
  const SightedFace sighted(sheared, triangle, tolerance);
  if (sighted.isClearMiss()) return false;
  Hit hit = sighted.isClearHit() ? sighted.interiorHit(face, query.ray.direction)
                                 : nearestContact(sighted, face, query, tolerance);
  if (hit.missed() || !query.admit(hit, tolerance) || isAtStart(mesh, query.start, triangle)) return false;
  // An edge or vertex takes a tie for now, so that the whole place is looked at in the end.
  const bool byType = coincide(hit, best) && hit.type != best.type;
  if (!(byType ? hit.type < best.type : query.precedes(hit, best))) return false;
  best = hit;
  return true;
}

bool isOnBorder(const Hit& hit) { return hit.type == HitType::Edge || hit.type == HitType::Vertex; }

void castBundle(const TriangleMesh& mesh, std::span<const RayQuery> queries, std::span<Hit> hits, RayBundle& bundle,
                const JobControl& control) {
  bundle.reset(mesh);
  for (const RayQuery& query : queries) bundle.add(query.ray, query.start.faces, query.minDistance, query.maxDistance);
  std::ranges::fill(hits, Hit{});
  for (const auto [i, face] : bundle.findCandidates()) {
    improve(mesh, queries[i], bundle.sheared(i), bundle.tolerance(i), face, hits[i]);
  }
  for (size_t i = 0; i < queries.size(); ++i) {
    control.throwIfAborted();
    if (hits[i].distance > bundle.searchedTo(i)) {
      hits[i] = firstHit(mesh, queries[i], bundle.tolerance(i), queries[i].maxDistance);
    } else if (isOnBorder(hits[i])) {
      hits[i] = firstOfAll(mesh, queries[i], bundle.tolerance(i), hits[i].distance);
    }
  }
}

}  // namespace

Hit firstHit(const TriangleMesh& mesh, const RayQuery& query, double tolerance, double reach) {
  const ShearedRay sheared(query.ray);
  Hit best;
  mesh.forEachCandidate(query.ray, sheared, tolerance, query.start.faces, query.minDistance, reach, [&](uint32_t face) {
    if (!improve(mesh, query, sheared, tolerance, face, best)) return;
    reach = query.anyHit && best.type == HitType::Face ? -kEndless : std::min(reach, best.distance);
  });
  return isOnBorder(best) ? firstOfAll(mesh, query, tolerance, best.distance) : best;
}

void firstHits(const TriangleMesh& mesh, std::span<const RayQuery> queries, std::span<Hit> hits, RayBundle& bundle,
               const JobControl& control) {
  for (size_t first = 0; first < queries.size(); first += RayBundle::kCapacity) {
    const size_t count = std::min(RayBundle::kCapacity, queries.size() - first);
    castBundle(mesh, queries.subspan(first, count), hits.subspan(first, count), bundle, control);
  }
}

void appendHits(const TriangleMesh& mesh, const RayQuery& query, double tolerance, std::vector<Hit>& hits) {
  appendHitsWithin(mesh, query, tolerance, query.maxDistance, hits);
}

}  // namespace rayfacet
