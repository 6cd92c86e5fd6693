#include <algorithm>
#include <cstdint>
#include <memory>
#include <optional>
#include <utility>
#include <vector>

#include "binding/addon.hpp"
#include "binding/triples_input.hpp"
#include "core/error.hpp"
#include "query/diameter/gauge.hpp"
#include "query/diameter/smoothed.hpp"
#include "query/diameter/smoothing.hpp"

namespace rayfacet::binding {
namespace {

constexpr uint32_t kMostRays = 100'000;  // as in lib/query/shape-diameter.ts

// As DiameterRequest in lib/engine/shape-diameter.ts.
struct Request {
  explicit Request(const Argument& given)
      : kind(given["at"].string() == "faces" ? SiteKind::Face : SiteKind::Vertex),
        cone(given["method"].string() == "cgal" ? DiameterMethod::Cgal : DiameterMethod::Weighted,
             given["rays"].integer<uint32_t>(1, kMostRays), given["coneAngle"].number()),
        smooth(given["smooth"].boolean()),
        normalize(given["normalize"].boolean()) {
    if (given["indices"].present()) {
      const auto indices = given["indices"].view<int32_t>();
      sites.emplace(indices.begin(), indices.end());
    }
    if (given["points"].present()) {
      points.emplace(given["points"]);
      directions = TriplesInput(given["directions"]);
    }
  }

  // How many values there will be.
  [[nodiscard]] size_t checkedCount(const TriangleMesh& mesh) const {
    const uint32_t siteCount = kind == SiteKind::Face ? mesh.faceCount() : mesh.vertexCount();
    if (points && points->view().size() != directions.view().size()) {
      throw Error("INVALID_ARGUMENT", "Expected a direction for each point");
    }
    if (sites && std::ranges::any_of(*sites, [&](uint32_t site) { return site >= siteCount; })) {
      throw Error("INVALID_ARGUMENT", "Expected indices that the mesh has");
    }
    if (points) return points->view().size();
    return sites ? sites->size() : siteCount;
  }

  void run(const TriangleMesh& mesh, const Diameters& out, JobControl& control) const {
    const Gauge gauge(mesh, cone, control);
    if (points) {
      gauge.measurePoints(points->view(), directions.view(), out);
    } else if (sites && smooth) {
      measureSitesSmoothed(gauge, kind, *sites, out);
    } else if (sites) {
      gauge.measureSites(kind, *sites, out, Progress::Counted);
    } else if (smooth) {
      measureAllSmoothed(gauge, kind, out);
    } else {
      gauge.measureAll(kind, out);
    }
    if (normalize) normalizeRange(out.values);
  }

  SiteKind kind;
  Cone cone;
  bool smooth, normalize;
  std::optional<std::vector<uint32_t>> sites;
  std::optional<TriplesInput> points;
  TriplesInput directions;
};

Job shapeDiameter(Call& call) {
  const auto mesh = call[0].handle<const TriangleMesh>();
  Request request(call[1]);
  const size_t count = request.checkedCount(*mesh);
  const auto values = call.output<double>(count);
  const auto validRays = call.output<uint32_t>(count);
  return {[mesh, request = std::move(request), out = Diameters{values, validRays}](JobControl& control) {
            request.run(*mesh, out, control);
          },
          [values, validRays](Napi::Env env) {
            auto result = Napi::Object::New(env);
            result["values"] = values.value();
            result["validRays"] = validRays.value();
            return result;
          }};
}

const Registration kShapeDiameter("shapeDiameter", shapeDiameter);

}  // namespace
}  // namespace rayfacet::binding
