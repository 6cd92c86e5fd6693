#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "core/job_control.hpp"

namespace rayfacet {

class TriangleMesh;

// Which faces meet where. Vertices at exactly one position count as one, so a triangle soup joins up.
class Topology {
 public:
  Topology(const TriangleMesh& mesh, const JobControl& control);

  // The lowest index with this vertex's position.
  [[nodiscard]] uint32_t welded(uint32_t vertex) const { return welded_[vertex]; }

  // The faces with a corner at this vertex's position: each once, in ascending order.
  [[nodiscard]] std::span<const uint32_t> facesAround(uint32_t vertex) const {
    const uint32_t v = welded_[vertex];
    return std::span(faces_).subspan(starts_[v], starts_[v + 1] - starts_[v]);
  }

 private:
  std::vector<uint32_t> welded_, starts_, faces_;
};

}  // namespace rayfacet
