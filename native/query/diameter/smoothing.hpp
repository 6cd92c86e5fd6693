#pragma once

#include <span>

#include "core/job_control.hpp"
#include "query/diameter/site_graph.hpp"

namespace rayfacet {

// How many steps from a node the filter reaches.
constexpr int kSmoothingPasses = 3;

// Fills each NaN that is connected to a value, then evens out noise while keeping steps. Linear in the graph's size.
void smooth(const SiteGraph& graph, std::span<double> values, JobControl& control);

// Scales the values to [0, 1]. If all are equal they become 0, and NaN stays NaN.
void normalizeRange(std::span<double> values);

}  // namespace rayfacet
