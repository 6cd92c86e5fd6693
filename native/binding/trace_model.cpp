#include "binding/trace_model.hpp"

#include <algorithm>
#include <cmath>
#include <unordered_map>
#include <utility>
#include <vector>

namespace rayfacet::binding {
namespace {

using namespace transport;  // NOLINT(google-build-using-namespace)

// As limits.histogramBins in lib/limits.ts.
constexpr size_t kMostBins = 20'000'000;
// Counts of one photon's events are 32 bits wide.
constexpr uint32_t kMostEvents = 1'000'000'000;

double finite(const Argument& value) {
  const double number = value.number();
  if (!std::isfinite(number)) value.refuse("a finite number");
  return number;
}

template <class Enum>
Enum choice(const Argument& value) {
  return static_cast<Enum>(value.integer<uint8_t>(0, static_cast<uint8_t>(Enum::Count) - 1));
}

uint32_t indexBelow(const Argument& value, size_t count) {
  const auto index = value.integer<uint32_t>();
  if (index >= count) value.refuse("an index below " + std::to_string(count));
  return index;
}

std::vector<uint32_t> indicesBelow(const Argument& value, size_t count) {
  std::vector<uint32_t> indices = value.copy<uint32_t>();
  if (std::any_of(indices.begin(), indices.end(), [&](uint32_t index) { return index >= count; })) {
    value.refuse("indices below " + std::to_string(count));
  }
  return indices;
}

template <class List>
auto* entryOf(List& list, const Argument& index) {
  return &list[indexBelow(index, list.size())];
}

template <class List>
auto* optionalEntryOf(List& list, const Argument& index) {
  return index.present() ? entryOf(list, index) : nullptr;
}

uint32_t optionalNumber(const Argument& value) {
  return value.present() ? value.integer<uint32_t>(0, kNone - 1) : kNone;
}

Transform readTransform(const Argument& value) {
  const std::vector<double> values = value.copy<double>();
  if (values.size() != Transform::kValues) value.refuse("twelve numbers");
  return Transform::fromValues(values);
}

SpectrumTable readTable(const Argument& table) {
  return {table["wavelengths"].copy<double>(), table["values"].copy<double>(), table["steps"].boolean()};
}

Spread readSpread(const Argument& spread) {
  return {choice<Spread::Type>(spread["type"]), finite(spread["parameter"])};
}

class ModelReader {
 public:
  explicit ModelReader(Model& model) : model_(model) {}

  void read(const Argument& scene) {
    model_.geometry = scene["geometry"].handle<const SceneGeometry>();
    model_.contactTolerance = finite(scene["contactTolerance"]);
    model_.secondsPerLength = finite(scene["secondsPerLength"]);
    model_.emissionGain = scene["emissionGain"].number();
    model_.maxEvents = scene["maxEvents"].integer<uint32_t>(1, kMostEvents);
    model_.shortcuts = scene["shortcuts"].boolean();
    for (const Argument& curve : scene["curves"].elements()) readCurve(curve);
    for (const Argument& table : scene["distributions"].elements()) model_.distributions.emplace_back(readTable(table));
    for (const Argument& medium : scene["media"].elements()) readMedium(medium);
    for (const Argument& surface : scene["surfaces"].elements()) readSurface(surface);
    for (const Argument& element : scene["elements"].elements()) readElement(element);
    for (const Argument& source : scene["sources"].elements()) readSource(source);
    if (model_.elements.empty() || model_.elements[kRoot].medium == nullptr) scene.refuse("a root with a medium");
    if (model_.sources.empty()) scene.refuse("a light");
  }

 private:
  void readCurve(const Argument& curve) {
    if (curve.isNumber()) {
      model_.curves.emplace_back(finite(curve));
    } else {
      model_.curves.emplace_back(readTable(curve),
                                 curve["zeroBeyond"].boolean() ? Curve::Beyond::Zero : Curve::Beyond::EndValue);
    }
  }

  void readMedium(const Argument& description) {
    Medium medium{entryOf(model_.curves, description["refractiveIndex"]), {}};
    for (const Argument& part : description["components"].elements()) {
      medium.components.push_back({entryOf(model_.curves, part["coefficient"]), finite(part["quantumYield"]),
                                   part["reacts"].boolean(), readSpread(part["phase"]),
                                   optionalEntryOf(model_.distributions, part["emission"]), finite(part["lifetime"]),
                                   finite(part["nonradiativeLifetime"]), part["name"].integer<uint32_t>()});
    }
    model_.media.push_back(std::move(medium));
  }

  uint32_t readFunction(const Argument& index) {
    model_.hasFunctions = model_.hasFunctions || index.present();
    return optionalNumber(index);
  }

  Response readResponse(const Argument& response) {
    if (response["curve"].present()) return entryOf(model_.curves, response["curve"]);
    if (response["function"].present()) return UserFunction{readFunction(response["function"])};
    return ResponseTable(response["angles"].copy<double>(), response["wavelengths"].copy<double>(),
                         response["values"].copy<double>());
  }

  Kind readKind(const Argument& description) {
    Kind kind;
    kind.type = choice<Kind::Type>(description["type"]);
    kind.label = description["label"].string();
    for (const Argument& response : description["responses"].elements()) {
      kind.responses.push_back(readResponse(response));
    }
    if (kind.type == Kind::Type::Coating) kind.anglesInAir = description["anglesInAir"].boolean();
    if (kind.type == Kind::Type::Rough) kind.sigma = finite(description["sigma"]);
    if (kind.type == Kind::Type::Grating) {
      kind.period = finite(description["period"]);
      kind.axis = description["axis"].vec3();
      kind.orders = description["orders"].copy<double>();
    }
    kind.check();
    return kind;
  }

  void readSurface(const Argument& description) {
    Surface& surface = model_.surfaces.emplace_back();
    for (const Argument& facet : description["facets"].elements()) {
      surface.facets.push_back({readKind(facet["kind"]), Selector(facet["program"].copy<double>()),
                                readFunction(facet["where"]), facet["seesInside"].boolean(),
                                facet["seesOutside"].boolean()});
    }
    for (const Argument& members : description["classes"].elements()) {
      surface.classes.push_back(indicesBelow(members, surface.facets.size()));
    }
    if (surface.classes.empty()) description.refuse("a class of faces");
    surface.faceClass = indicesBelow(description["faceClass"], surface.classes.size());
    surface.insideOut = description["insideOut"].boolean();
    surface.absolutePrecision = finite(description["absolutePrecision"]);
    surface.relativePrecision = finite(description["relativePrecision"]);
    surface.creaseAngle = finite(description["creaseAngle"]);
  }

  void readElement(const Argument& description) {
    Element element;
    element.surface = entryOf(model_.surfaces, description["surface"]);
    element.medium = optionalEntryOf(model_.media, description["medium"]);
    element.magnitude = finite(description["magnitude"]);
    if (model_.elements.empty() && !description["body"].present()) {
      element.transform = readTransform(description["transform"]);
    } else {
      element.body = indexBelow(description["body"], model_.geometry->bodies().size());
      element.shape = model_.geometry->body(element.body).shape;
      element.transform = model_.geometry->body(element.body).transform;
      checkFit(element, description);
    }
    element.firstFacet = static_cast<uint32_t>(model_.facetCount);
    element.firstComponent = static_cast<uint32_t>(model_.componentCount);
    model_.facetCount += element.surface->facets.size();
    if (element.medium != nullptr) model_.componentCount += element.medium->components.size();
    if (std::max(model_.facetCount, model_.componentCount) >= kNone) description.refuse("fewer facets and components");
    for (const Argument& recorder : description["recorders"].elements()) {
      element.recorders.push_back(static_cast<uint32_t>(model_.recorders.size()));
      readRecorder(recorder);
    }
    model_.elements.push_back(std::move(element));
  }

  // A surface's tables are by face, so it can serve only one shape.
  void checkFit(const Element& element, const Argument& description) {
    const auto countFaces = []<class T>(const T& shape) -> size_t {
      if constexpr (std::is_same_v<T, MeshPointer>) {
        return shape->faceCount();
      } else {
        return T::kFaces;
      }
    };
    const size_t faces = std::visit(countFaces, element.shape);
    const auto& faceClass = element.surface->faceClass;
    if (faceCounts_.try_emplace(element.surface, faces).first->second != faces ||
        !(faceClass.empty() || faceClass.size() == faces)) {
      description.refuse("a surface that fits the shape");
    }
  }

  void readRecorder(const Argument& description) {
    Recorder recorder{choice<RecorderEvent>(description["event"]),
                      optionalNumber(description["facet"]),
                      description["normal"].present() ? std::optional(description["normal"].vec3()) : std::nullopt,
                      optionalNumber(description["source"]),
                      optionalNumber(description["emitter"]),
                      finite(description["leastCosine"]),
                      {}};
    for (const Argument& axes : description["histograms"].elements()) {
      Histogram histogram{{}, model_.binCount};
      size_t bins = 1;
      for (const Argument& axis : axes.elements()) {
        histogram.axes.push_back({choice<Quantity>(axis["quantity"]), finite(axis["min"]), finite(axis["max"]),
                                  axis["bins"].integer<uint32_t>(1, kMostBins / bins)});
        bins *= histogram.axes.back().bins;
      }
      model_.binCount += bins;
      if (model_.binCount > kMostBins) axes.refuse("fewer bins");
      recorder.histograms.push_back(std::move(histogram));
    }
    model_.recorders.push_back(std::move(recorder));
  }

  void readSource(const Argument& source) {
    model_.sources.push_back({source["label"].string(), readTransform(source["transform"]),
                              choice<Source::Extent>(source["extent"]), source["half"].vec3(),
                              readSpread(source["spread"]), finite(source["wavelength"]),
                              optionalEntryOf(model_.distributions, source["spectrum"]),
                              source["name"].integer<uint32_t>(), finite(source["shareUpToHere"])});
  }

  Model& model_;
  std::unordered_map<const Surface*, size_t> faceCounts_;
};

}  // namespace

std::unique_ptr<Model> readModel(const Argument& description) {
  auto model = std::make_unique<Model>();
  ModelReader(*model).read(description);
  return model;
}

}  // namespace rayfacet::binding
