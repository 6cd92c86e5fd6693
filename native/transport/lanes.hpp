// The numbers of 64 photons, and the steps that SIMD takes them through. Each step applies a law that is written for
// one photon to the lanes of a mask, and leaves the others as they are.
#pragma once

#include <array>
#include <cstdint>

#include "transport/lane_rows.hpp"
#include "transport/model.hpp"

namespace rayfacet::transport {

struct Lanes {
  // See Photon.
  VectorRow origin, direction;
  RandomRow random;
  Row wavelength, refractiveIndex, attenuation, flight, pathLength, opticalPath, delay, events;

  // The step that it is taking: its length, and the element and face that it ends on. The element is -1 for none.
  Row distance, element, face;
  // At that face: see Incidence.
  VectorRow normal;
  Row cosine, indexBeyond;

  // The last number drawn, and in a collision the sum of the coefficients that have been tried.
  Row drawn, tried;

  // In lanes_optics.cpp.
  void start(Mask mask, uint64_t seed, const RowOf<uint64_t>& indices);
  void draw(Mask mask);
  // Points the photons along the light's axis.
  void place(Mask mask, const Source& source);
  // About their directions.
  void turn(Mask mask, const Spread& spread);
  void drawFlights(Mask mask);
  void wait(Mask mask, double lifetime);
  // These two return the lanes that are reflected, and those that survive and that end in this component.
  Mask meetInterface(Mask mask);
  std::array<Mask, 2> tryComponent(Mask mask, const Row& coefficient, double quantumYield, bool isLast);

  // In lanes_geometry.cpp. A step is aimed at the next collision, and then shortened by each element in the way.
  void aim(Mask mask);
  void findFaces(Mask inside, Mask outside, const Element& target, uint32_t index);
  // Takes the place of that, and moves the photons too. Returns the lanes that were cut short.
  Mask fold(Mask mask, const Element& box, uint32_t index, const Row& outerIndex, double maxEvents,
            std::array<Row, Box::kFaces>* wallHits);
  // Counts the step as travelled, for `moving` by moving them. Returns the lanes that have used up their events.
  Mask advance(Mask mask, Mask moving, Mask withEvent, double maxEvents);
  void describeFaces(Mask mask, Mask entering, const Element& target);
};

// In lanes_optics.cpp.
void fill(Mask mask, Row& into, double value);
void copy(Mask mask, Row& into, const Row& values);
void add(Mask mask, Row& into, const Row& values);
Mask lanesEqualTo(const Row& values, double value);
Mask lanesBelow(const Row& values, double value);

}  // namespace rayfacet::transport
