#include "query/diameter/site_graph.hpp"

#include <algorithm>

namespace rayfacet {

void SiteNeighbors::list(uint32_t site, std::vector<uint32_t>& neighbors) const {
  neighbors.clear();
  if (siteOf(site) != site) return;
  if (kind_ == SiteKind::Vertex) {
    for (const uint32_t face : topology_.facesAround(site)) {
      for (const uint32_t corner : mesh_.face(face)) neighbors.push_back(topology_.welded(corner));
    }
  } else {
    const Face& corners = mesh_.face(site);
    for (int side = 0; side < 3; ++side) {
      auto few = topology_.facesAround(corners[side]);
      auto many = topology_.facesAround(corners[(side + 1) % 3]);
      if (few.data() == many.data()) continue;
      // Going through the smaller fan keeps the cost down beside a vertex with very many faces.
      if (few.size() > many.size()) std::swap(few, many);
      for (const uint32_t face : few) {
        if (std::ranges::binary_search(many, face)) neighbors.push_back(face);
      }
    }
  }
  std::erase(neighbors, site);
  std::ranges::sort(neighbors);
  neighbors.erase(std::unique(neighbors.begin(), neighbors.end()), neighbors.end());
}

}  // namespace rayfacet
