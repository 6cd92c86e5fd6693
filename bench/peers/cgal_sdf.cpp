// CGAL's raw shape diameter at its defaults: cgal_sdf VERTICES FACES. Its answer is the mean value.
#if __has_include(<CGAL/mesh_segmentation.h>)
#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>
#include <CGAL/Surface_mesh.h>
#include <CGAL/mesh_segmentation.h>

#include <array>
#include <cstdint>
#include <numeric>

#include "../native/peer.hpp"

int main(int /*count*/, char** paths) {
  using Point = CGAL::Exact_predicates_inexact_constructions_kernel::Point_3;
  using Mesh = CGAL::Surface_mesh<Point>;
  using Vertex = Mesh::Vertex_index;
  Mesh mesh;
  for (const auto& [x, y, z] : bench::readArray<std::array<double, 3>>(paths[1])) mesh.add_vertex({x, y, z});
  for (const auto& [a, b, c] : bench::readArray<std::array<uint32_t, 3>>(paths[2])) {
    mesh.add_face(Vertex(a), Vertex(b), Vertex(c));
  }
  const auto values = mesh.add_property_map<Mesh::Face_index, double>("f:sdf").first;
  bench::serve([&] {
    CGAL::sdf_values(mesh, values, 2 * CGAL_PI / 3, 25, false);
    return std::accumulate(values.begin(), values.end(), 0.0) / mesh.number_of_faces();
  });
}
#else
int main() { return 3; }  // not installed
#endif
