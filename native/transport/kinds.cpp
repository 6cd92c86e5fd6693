#include "transport/kinds.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>
#include <variant>

#include "core/error.hpp"
#include "transport/spread.hpp"

namespace rayfacet::transport {
namespace {

using Type = Kind::Type;

double lookUpAngle(const Kind& kind, const Incidence& in) {
  if (!kind.anglesInAir) return arcCosine(in.cosine);
  return arcCosine(std::sqrt(std::clamp(refractedSquare(in.cosine, in.n1, 1), 0.0, 1.0)));
}

[[noreturn]] void refuseSum(const Kind& kind, double sum, double wavelength) {
  throw Error("INVALID_RESPONSE", "Facet \"" + kind.label + "\": the shares reflected and transmitted add up to " +
                                      std::to_string(sum) + " at " + std::to_string(wavelength) +
                                      " nm, but can be 1 at most");
}

Departure absorption(const Incidence& in) { return {Action::Absorb, in.direction}; }
Departure collection(const Incidence& in) { return {Action::Collect, in.direction}; }

Departure diffuseReflection(const Incidence& in, Random& random) {
  return {Action::Reflect, turnedTo(in.normal, sampleLambertian(random))};
}

// From the shares reflected, transmitted (all the rest, if not given) and collected.
Action choose(std::span<const double> shares, Random& random) {
  const double u = random.uniform();
  if (u < shares[0]) return Action::Reflect;
  if (shares.size() == 1 || u < shares[0] + shares[1]) return Action::Transmit;
  return shares.size() > 2 && u < shares[0] + shares[1] + shares[2] ? Action::Collect : Action::Absorb;
}

Departure mirror(double reflectivity, double diffuse, const Incidence& in, Random& random) {
  const double u = random.uniform();
  if (u >= reflectivity) return absorption(in);
  return u < reflectivity * diffuse ? diffuseReflection(in, random) : reflection(in);
}

Departure solarCell(double reflectivity, double eqe, const Incidence& in, Random& random) {
  const double u = random.uniform();
  if (u < reflectivity) return reflection(in);
  return eqe == 1 || u < reflectivity + (1 - reflectivity) * eqe ? collection(in) : absorption(in);
}

Departure coating(std::span<const double> shares, const Incidence& in, Random& random) {
  const Action action = choose(shares, random);
  if (action == Action::Reflect) return reflection(in);
  return action == Action::Transmit ? transmission(in) : Departure{action, in.direction};
}

Departure diffuser(std::span<const double> shares, const Incidence& in, Random& random) {
  const Action action = choose(shares, random);
  if (action == Action::Reflect) return diffuseReflection(in, random);
  return action == Action::Transmit ? Departure{action, turnedTo(-in.normal, sampleLambertian(random))}
                                    : absorption(in);
}

// A height that has the share exp(-depth) of the surface below it has 1 - exp(-depth) above. That comes from its series
// at depth / 1024, doubled ten times.
double depthFromOtherSide(double depth) {
  const double x = std::clamp(depth, 1e-30, 40.0) / 1024;
  double above = x * (1 - x / 2 * (1 - x / 3 * (1 - x / 4 * (1 - x / 5 * (1 - x / 6)))));
  for (int doubling = 0; doubling < 10; ++doubling) above *= 2 - above;
  return -logarithm(above);
}

// A random walk among micro-facets with Gaussian slopes, which loses no light and is reciprocal (Heitz, Hanika, d'Eon
// and Dachsbacher 2016). Measured by `depth`, Smith's surface is a uniform half-space, in which a facet is met at a
// rate equal to the area that it shows to the light. Steps are drawn for the largest area, and thinned.
Departure rough(double sigma, const Incidence& in, Random& random) {
  constexpr int kMostSteps = 100'000;
  constexpr double kSteepestSlope = 6;  // in sigmas
  Incidence now = in;
  double depth = 0;
  bool crossed = false;
  for (int step = 0; step < kMostSteps; ++step) {
    const double largestArea = now.cosine + kSteepestSlope * sigma * complement(now.cosine);
    if (largestArea > 0) depth += now.cosine * random.exponential() / largestArea;
    if (largestArea <= 0 || depth < 0) return {crossed ? Action::Transmit : Action::Reflect, now.direction};
    const auto [x, y, r2] = random.inDisc();
    const double scale = sigma * std::sqrt(-2 * logarithm(r2) / r2);  // Marsaglia's polar method
    const Vec3 tilted = turnedTo(now.normal, {x * scale, y * scale, 1});
    if (random.uniform() * largestArea >= -dot(now.direction, tilted)) continue;
    const Vec3 normal = normalize(tilted);
    const Departure out = fresnel({now.direction, normal, -dot(now.direction, normal), now.n1, now.n2}, random);
    if (out.action == Action::Transmit) {
      crossed = !crossed;
      depth = depthFromOtherSide(depth);
      now.normal = -now.normal;
      std::swap(now.n1, now.n2);
    }
    now.direction = out.direction;
    now.cosine = -dot(now.direction, now.normal);
  }
  return fresnel(in, random);
}

// The grating equation: each order adds wavelength / period to n times the direction's part along the surface.
Departure diffraction(Action action, double kick, const Vec3& axis, const Incidence& in) {
  const Vec3 across = axis - in.normal * dot(axis, in.normal);
  const double size = length(across);
  const double n = action == Action::Reflect ? in.n1 : in.n2;
  const Vec3 incoming = in.direction + in.normal * in.cosine;
  const Vec3 along = (incoming * in.n1 + across * (size > 1e-12 ? kick / size : 0)) / n;
  const double cosineSquared = 1 - dot(along, along);
  if (!(cosineSquared > 0)) return reflection(in);
  return {action, along + in.normal * ((action == Action::Reflect ? 1 : -1) * std::sqrt(cosineSquared))};
}

Departure grating(const Kind& kind, std::span<const double> shares, const Incidence& in, double wavelength,
                  const Transform& frame, Random& random) {
  double u = random.uniform();
  for (size_t i = 0; i < shares.size(); ++i) {
    u -= shares[i];
    if (u >= 0) continue;
    const double kick = kind.orders[i / 2] * wavelength / kind.period;
    return diffraction(i % 2 == 0 ? Action::Reflect : Action::Transmit, kick, frame.toWorldVector(kind.axis), in);
  }
  return absorption(in);
}

}  // namespace

void Kind::check() const {
  const size_t count = responses.size();
  bool fits = count == 0;
  if (type == Type::Mirror || type == Type::SolarCell) fits = count == 2;
  if (type == Type::Coating || type == Type::Diffuser) fits = count == 1 || count == 2;
  if (type == Type::Grating) fits = count == 2 * orders.size();
  if (type == Type::Custom) fits = count == 1 && std::holds_alternative<UserFunction>(responses[0]);
  if (!fits) throw Error("INVALID_FACET", "Facet \"" + label + "\" has responses that do not fit its kind");
}

bool lookUpShares(const Kind& kind, const Incidence& in, double wavelength, Dialogue& dialogue,
                  std::vector<double>& shares) {
  shares.clear();
  double angle = kNaN;
  for (const Response& response : kind.responses) {
    if (const auto* curve = std::get_if<const Curve*>(&response)) {
      shares.push_back((*curve)->at(wavelength));
      continue;
    }
    if (std::isnan(angle)) angle = lookUpAngle(kind, in);
    if (const auto* table = std::get_if<ResponseTable>(&response)) {
      shares.push_back(table->at(angle, wavelength));
      continue;
    }
    const Triple* answer = dialogue.nextAnswer();
    if (answer == nullptr) {
      dialogue.ask(std::get<UserFunction>(response).index, {angle, wavelength, 0});
      return false;
    }
    shares.insert(shares.end(), answer->begin(), answer->begin() + (kind.type == Type::Custom ? 3 : 1));
  }
  if (kind.type == Type::Mirror || kind.type == Type::SolarCell) return true;
  if (const double sum = std::accumulate(shares.begin(), shares.end(), 0.0); !(sum <= 1 + kShareSlack)) {
    refuseSum(kind, sum, wavelength);
  }
  return true;
}

Departure interact(const Kind& kind, std::span<const double> shares, const Incidence& in, double wavelength,
                   const Transform& frame, Random& random) {
  switch (kind.type) {
    case Type::Mirror:
      return mirror(shares[0], shares[1], in, random);
    case Type::SolarCell:
      return solarCell(shares[0], shares[1], in, random);
    case Type::Coating:
    case Type::Custom:
      return coating(shares, in, random);
    case Type::Diffuser:
      return diffuser(shares, in, random);
    case Type::Rough:
      return rough(kind.sigma, in, random);
    case Type::Grating:
      return grating(kind, shares, in, wavelength, frame, random);
    default:
      return absorption(in);
  }
}

}  // namespace rayfacet::transport
