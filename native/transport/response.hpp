// A share of light that may depend on angle and wavelength.
#pragma once

#include <cstdint>
#include <variant>
#include <vector>

#include "transport/spectrum.hpp"

namespace rayfacet::transport {

// Bilinear, and held at its edges.
class ResponseTable {
 public:
  // `values` has a row for each angle.
  ResponseTable(std::vector<double> angles, std::vector<double> wavelengths, std::vector<double> values);

  [[nodiscard]] double at(double angle, double wavelength) const;

 private:
  std::vector<double> angles_, wavelengths_, values_;
};

struct UserFunction {
  uint32_t index;
};

using Response = std::variant<const Curve*, ResponseTable, UserFunction>;

}  // namespace rayfacet::transport
