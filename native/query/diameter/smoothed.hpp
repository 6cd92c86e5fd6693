// Smoothed diameters. `validRays` stays as it was measured.
#pragma once

#include <cstdint>
#include <span>

#include "query/diameter/gauge.hpp"

namespace rayfacet {

void measureAllSmoothed(const Gauge& gauge, SiteKind kind, const Diameters& out);

// Gives exactly what the whole mesh would at these sites, but measures only as far around them as the filter reaches.
void measureSitesSmoothed(const Gauge& gauge, SiteKind kind, std::span<const uint32_t> sites, const Diameters& out);

}  // namespace rayfacet
