// What each kind of facet does to a photon. lib/facets/kinds describes their parameters.
#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "core/vec3.hpp"
#include "geometry/transform.hpp"
#include "transport/fresnel.hpp"
#include "transport/questions.hpp"
#include "transport/response.hpp"

namespace rayfacet::transport {

// Shares may exceed 1 by this much in sum, as SHARE_SLACK in lib/facets/response.ts allows.
constexpr double kShareSlack = 1e-9;

struct Kind {
  // In the order of KINDS in lib/engine/trace/surfaces.ts, with the responses that each has.
  enum class Type : uint8_t {
    Counter,
    BeamStop,
    Mirror,     // reflectivity, diffuse
    Coating,    // reflectivity, and transmissivity unless it is the rest
    SolarCell,  // reflectivity, eqe
    Diffuser,   // as Coating
    Rough,
    Grating,  // reflect and transmit, for each order
    Custom,   // one function, which gives reflect, transmit and collect
    Count,
  };

  Type type = Type::Counter;
  std::string label;  // the facet's, for errors
  std::vector<Response> responses;
  bool anglesInAir = false;
  double sigma = 0;
  double period = 0;  // nm
  Vec3 axis;          // in the geometry's frame
  std::vector<double> orders;

  // Refuses a number of responses that does not fit the type.
  void check() const;
};

// Sets `shares` to the values of the kind's responses. False if a function must be asked first.
bool lookUpShares(const Kind& kind, const Incidence& in, double wavelength, Dialogue& dialogue,
                  std::vector<double>& shares);

// `frame` is that of the facet's geometry.
Departure interact(const Kind& kind, std::span<const double> shares, const Incidence& in, double wavelength,
                   const Transform& frame, Random& random);

}  // namespace rayfacet::transport
