// Handles that other bindings read with handle<const TriangleMesh>() and handle<const SceneGeometry>().
#include <cmath>
#include <memory>
#include <span>
#include <utility>
#include <vector>

#include "binding/addon.hpp"
#include "geometry/scene_geometry.hpp"

namespace rayfacet::binding {
namespace {

Napi::Value createMesh(Call& call) {
  const auto mesh = std::make_shared<const TriangleMesh>(call[0].view<double>(), call[1].view<uint32_t>());
  return makeHandle(call.env(), mesh, mesh->byteSize());
}

double sizeOf(const Argument& given) {
  const double size = given.number();
  if (!(size > 0 && std::isfinite(size))) given.refuse("a finite size above 0");
  return size;
}

Shape shapeFrom(const Argument& description) {
  const std::string type = description["type"].string();
  if (type == "Box") {
    const std::vector<Argument> sides = description["size"].elements();
    if (sides.size() != 3) description["size"].refuse("three numbers");
    return Box{Vec3{sizeOf(sides[0]), sizeOf(sides[1]), sizeOf(sides[2])} * 0.5};
  }
  if (type == "Sphere") return Sphere{sizeOf(description["radius"])};
  if (type == "Cylinder") return Cylinder{sizeOf(description["radius"]), sizeOf(description["length"]) / 2};
  return description["mesh"].handle<const TriangleMesh>();
}

// Takes the distinct shapes, then for each body the index of its shape and its transform.
Napi::Value createSceneGeometry(Call& call) {
  std::vector<Shape> shapes;
  for (const Argument& description : call[0].elements()) shapes.push_back(shapeFrom(description));
  const auto shapeOfBody = call[1].view<uint32_t>();
  const auto transforms = call[2].view<double>();
  if (transforms.size() != shapeOfBody.size() * Transform::kValues) call[2].refuse("twelve numbers for each body");

  std::vector<Body> bodies;
  bodies.reserve(shapeOfBody.size());
  for (size_t i = 0; i < shapeOfBody.size(); ++i) {
    bodies.push_back({shapes.at(shapeOfBody[i]), Transform::fromValues(transforms.subspan(i * Transform::kValues))});
  }
  const auto scene = std::make_shared<const SceneGeometry>(std::move(bodies));
  return makeHandle(call.env(), scene, scene->byteSize());
}

const Registration kCreateMesh("createMesh", createMesh);
const Registration kCreateSceneGeometry("createSceneGeometry", createSceneGeometry);

}  // namespace
}  // namespace rayfacet::binding
