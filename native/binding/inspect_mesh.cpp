#include "query/inspect_mesh.hpp"

#include <array>

#include "binding/addon.hpp"

namespace rayfacet::binding {
namespace {

Napi::Value toObject(Napi::Env env, const MeshInspection& inspection) {
  auto result = Napi::Object::New(env);
  result["openEdges"] = toTypedArray(env, inspection.openEdges);
  result["nonManifoldEdges"] = toTypedArray(env, inspection.nonManifoldEdges);
  result["inconsistentEdges"] = toTypedArray(env, inspection.inconsistentEdges);
  result["unbalancedEdges"] = toTypedArray(env, inspection.unbalancedEdges);
  result["duplicateFaces"] = toTypedArray(env, inspection.duplicateFaces);
  result["degenerateFaces"] = toTypedArray(env, inspection.degenerateFaces);
  result["componentCount"] = inspection.componentCount;
  result["area"] = inspection.area;
  result["signedVolume"] = inspection.signedVolume;
  const auto& [lower, upper] = inspection.bounds;
  result["bounds"] = toTypedArray(env, std::array{lower.x, lower.y, lower.z, upper.x, upper.y, upper.z});
  return result;
}

Job inspect(Call& call) {
  return {[mesh = call[0].handle<const TriangleMesh>()](JobControl& control) { return inspectMesh(*mesh, control); },
          toObject};
}

const Registration kInspectMesh("inspectMesh", inspect);

}  // namespace
}  // namespace rayfacet::binding
