#include "transport/response.hpp"

#include <algorithm>
#include <utility>

#include "core/error.hpp"

namespace rayfacet::transport {
namespace {

struct Bracket {
  size_t low, high;
  double weight;  // of `high`
};

Bracket bracket(const std::vector<double>& grid, double x) {
  const size_t above = std::upper_bound(grid.begin(), grid.end(), x) - grid.begin();
  if (above == 0) return {0, 0, 0};
  if (above == grid.size()) return {above - 1, above - 1, 0};
  return {above - 1, above, (x - grid[above - 1]) / (grid[above] - grid[above - 1])};
}

}  // namespace

ResponseTable::ResponseTable(std::vector<double> angles, std::vector<double> wavelengths, std::vector<double> values)
    : angles_(std::move(angles)), wavelengths_(std::move(wavelengths)), values_(std::move(values)) {
  requireAscending(angles_, 1);
  requireAscending(wavelengths_, 1);
  if (values_.size() != angles_.size() * wavelengths_.size()) {
    throw Error("INVALID_RESPONSE", "Expected a value for each angle and wavelength of a table");
  }
}

double ResponseTable::at(double angle, double wavelength) const {
  const Bracket rows = bracket(angles_, angle);
  const Bracket columns = bracket(wavelengths_, wavelength);
  const auto inRow = [&](size_t row) {
    const double* values = &values_[row * wavelengths_.size()];
    return values[columns.low] + columns.weight * (values[columns.high] - values[columns.low]);
  };
  const double low = inRow(rows.low);
  return low + rows.weight * (inRow(rows.high) - low);
}

}  // namespace rayfacet::transport
