// Hits on a box, sphere or cylinder, in its own frame.
//
// A box's vertex has bits 0, 1 and 2 set where it is on the positive side in x, y and z. Its edge is 4 times the axis
// that it runs along, plus such bits for the other two axes in order. A cylinder's edges are its bottom and top rims.
#pragma once

#include <array>

#include "geometry/analytic.hpp"
#include "query/hit.hpp"

namespace rayfacet {

// The nearer end of the ray's chord, then the farther. Either may be a miss.
template <class Solid>
std::array<Hit, 2> chordHits(const Solid& solid, const RayQuery& query, double tolerance);

}  // namespace rayfacet
