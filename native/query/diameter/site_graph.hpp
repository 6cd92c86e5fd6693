#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "core/job_control.hpp"
#include "geometry/triangle_mesh.hpp"
#include "query/diameter/gauge.hpp"

namespace rayfacet {

// Which sites share an edge. Vertices at one position are one site, known by the lowest of their indices.
class SiteNeighbors {
 public:
  SiteNeighbors(const TriangleMesh& mesh, SiteKind kind, const JobControl& control)
      : mesh_(mesh), topology_(mesh.topology(control)), kind_(kind) {}

  [[nodiscard]] uint32_t siteOf(uint32_t index) const {
    return kind_ == SiteKind::Vertex ? topology_.welded(index) : index;
  }

  // Replaces the list with this site's neighbours, in ascending order. An index that is not a site has none.
  void list(uint32_t site, std::vector<uint32_t>& neighbors) const;

 private:
  const TriangleMesh& mesh_;
  const Topology& topology_;
  SiteKind kind_;
};

// Lists of neighbours, for nodes numbered from 0.
class SiteGraph {
 public:
  void addNode(std::span<const uint32_t> neighbors) {
    neighbors_.insert(neighbors_.end(), neighbors.begin(), neighbors.end());
    starts_.push_back(neighbors_.size());
  }

  [[nodiscard]] std::span<const uint32_t> around(size_t node) const {
    return std::span(neighbors_).subspan(starts_[node], starts_[node + 1] - starts_[node]);
  }

 private:
  std::vector<size_t> starts_{0};
  std::vector<uint32_t> neighbors_;
};

}  // namespace rayfacet
