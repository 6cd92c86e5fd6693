#include "query/hit.hpp"

namespace rayfacet {

void RayQuery::sort(std::span<Hit> hits) const {
  std::sort(hits.begin(), hits.end(), [&](const Hit& a, const Hit& b) {
    return a.distance == b.distance ? winsTie(a, b) : a.distance < b.distance;
  });
  for (auto first = hits.begin(); first != hits.end();) {
    const auto last = std::find_if(first + 1, hits.end(), [&](const Hit& hit) { return !coincide(*first, hit); });
    std::sort(first, last, [&](const Hit& a, const Hit& b) { return winsTie(a, b); });
    for (const double distance = first->distance; first != last; ++first) first->distance = distance;
  }
}

}  // namespace rayfacet
