// The yardstick for rays: Embree's own triangles in robust mode, and rtcIntersect1 in a loop on one thread.
//
//   plain_embree rays VERTICES FACES ORIGINS DIRECTIONS   answers the share of rays that hit
//   plain_embree cones VERTICES FACES                     the same, for shapeDiameter's default cone at every vertex
//   plain_embree build VERTICES FACES                     only builds the tree
#include <embree4/rtcore.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <exception>
#include <iostream>
#include <limits>
#include <memory>
#include <numbers>
#include <string>
#include <vector>

#include "core/flush_to_zero.hpp"
#include "core/vec3.hpp"
#include "peer.hpp"
#include "query/diameter/cone.hpp"

namespace {

using rayfacet::Vec3;
using Float3 = std::array<float, 3>;
using Face = std::array<uint32_t, 3>;
using Scene = std::unique_ptr<RTCSceneTy, decltype(&rtcReleaseScene)>;

Float3 rounded(const Vec3& v) { return {static_cast<float>(v.x), static_cast<float>(v.y), static_cast<float>(v.z)}; }

std::vector<Float3> rounded(const std::vector<Vec3>& points) {
  std::vector<Float3> result(points.size());
  std::ranges::transform(points, result.begin(), [](const Vec3& v) { return rounded(v); });
  return result;
}

Scene buildScene(const std::vector<Float3>& vertices, const std::vector<Face>& faces) {
  static RTCDevice device = rtcNewDevice("threads=1");
  Scene scene(rtcNewScene(device), &rtcReleaseScene);
  rtcSetSceneFlags(scene.get(), RTC_SCENE_FLAG_ROBUST);
  RTCGeometry geometry = rtcNewGeometry(device, RTC_GEOMETRY_TYPE_TRIANGLE);
  const auto fill = [&]<class T>(RTCBufferType type, RTCFormat format, const std::vector<T>& values) {
    void* buffer = rtcSetNewGeometryBuffer(geometry, type, 0, format, sizeof(T), values.size());
    std::ranges::copy(values, static_cast<T*>(buffer));
  };
  fill(RTC_BUFFER_TYPE_VERTEX, RTC_FORMAT_FLOAT3, vertices);
  fill(RTC_BUFFER_TYPE_INDEX, RTC_FORMAT_UINT3, faces);
  rtcCommitGeometry(geometry);
  rtcAttachGeometry(scene.get(), geometry);
  rtcReleaseGeometry(geometry);
  rtcCommitScene(scene.get());
  return scene;
}

// The distance, or infinity.
float cast(const Scene& scene, const Float3& origin, const Float3& direction, float nearest) {
  RTCRayHit query;
  query.ray = {.org_x = origin[0],
               .org_y = origin[1],
               .org_z = origin[2],
               .tnear = nearest,
               .dir_x = direction[0],
               .dir_y = direction[1],
               .dir_z = direction[2],
               .time = 0,
               .tfar = std::numeric_limits<float>::infinity(),
               .mask = std::numeric_limits<unsigned>::max(),
               .id = 0,
               .flags = 0};
  query.hit.geomID = RTC_INVALID_GEOMETRY_ID;
  rtcIntersect1(scene.get(), &query);
  return query.ray.tfar;
}

void serveRays(const Scene& scene, const std::vector<Float3>& origins, const std::vector<Float3>& directions) {
  bench::serve([&] {
    double hits = 0;
    for (size_t i = 0; i < origins.size(); ++i)
      hits += std::isfinite(cast(scene, origins[i], directions[i], 0)) ? 1 : 0;
    return hits / static_cast<double>(origins.size());
  });
}

std::vector<Vec3> inwardNormals(const std::vector<Vec3>& vertices, const std::vector<Face>& faces) {
  std::vector<Vec3> normals(vertices.size());
  for (const Face& face : faces) {
    for (size_t corner = 0; corner < 3; ++corner) {
      const Vec3 next = vertices[face[(corner + 1) % 3]] - vertices[face[corner]];
      const Vec3 previous = vertices[face[(corner + 2) % 3]] - vertices[face[corner]];
      const Vec3 normal = cross(next, previous);
      const double size = length(normal);
      if (size == 0) continue;
      normals[face[corner]] = normals[face[corner]] - normal * (std::atan2(size, dot(next, previous)) / size);
    }
  }
  return normals;
}

// Normals are found beforehand, and lengths are not reduced to a diameter: only the casting is timed.
void serveCones(const Scene& scene, const std::vector<Vec3>& vertices, const std::vector<Face>& faces) {
  const rayfacet::Cone cone(rayfacet::DiameterMethod::Weighted, 30, 2 * std::numbers::pi / 3);
  const std::vector<Vec3> normals = inwardNormals(vertices, faces);
  bench::serve([&] {
    double hits = 0;
    for (size_t i = 0; i < vertices.size(); ++i) {
      if (length(normals[i]) < 1e-9) continue;
      const Vec3 axis = normalize(normals[i]);
      const auto [u, v] = basisAround(axis);
      const auto nearest = static_cast<float>(1e-6 * maxAbs(vertices[i]));
      for (const auto& [x, y, z] : cone.directions) {
        hits += std::isfinite(cast(scene, rounded(vertices[i]), rounded(u * x + v * y + axis * z), nearest)) ? 1 : 0;
      }
    }
    return hits / static_cast<double>(vertices.size() * cone.directions.size());
  });
}

void run(const std::vector<std::string>& args) {
  const rayfacet::FlushToZero guard;
  const auto vertices = bench::readArray<Vec3>(args.at(1));
  const auto faces = bench::readArray<Face>(args.at(2));
  const auto corners = rounded(vertices);
  if (args[0] == "build") {
    bench::serve([&] { return buildScene(corners, faces) ? 1.0 : 0.0; });
  } else if (args[0] == "cones") {
    serveCones(buildScene(corners, faces), vertices, faces);
  } else {
    serveRays(buildScene(corners, faces), rounded(bench::readArray<Vec3>(args.at(3))),
              rounded(bench::readArray<Vec3>(args.at(4))));
  }
}

}  // namespace

int main(int count, char** values) {
  try {
    run({values + 1, values + count});
    return 0;
  } catch (const std::exception& error) {
    std::cerr << "plain_embree: " << error.what() << '\n';
    return 1;
  }
}
