#include "transport/spectrum.hpp"

#include <functional>
#include <utility>

#include "core/error.hpp"

namespace rayfacet::transport {
namespace {

[[noreturn]] void refuse(const std::string& expected) { throw Error("INVALID_SPECTRUM", "Expected " + expected); }

bool allFinite(std::span<const double> values) {
  return std::all_of(values.begin(), values.end(), [](double value) { return std::isfinite(value); });
}

void check(const SpectrumTable& table) {
  requireAscending(table.wavelengths, 2);
  if (table.values.size() != table.wavelengths.size() || !allFinite(table.values)) {
    refuse("a finite value for each wavelength");
  }
}

}  // namespace

void requireAscending(std::span<const double> values, size_t fewest) {
  if (values.size() < fewest || !allFinite(values) ||
      std::adjacent_find(values.begin(), values.end(), std::greater_equal()) != values.end()) {
    refuse("a grid of finite numbers in ascending order");
  }
}

Guide::Guide(std::vector<double> keys) : starts_(std::move(keys)), first_(starts_.front()), last_(starts_.back()) {
  constexpr size_t kBucketsPerKey = 4;
  const size_t buckets = std::min<size_t>(kBucketsPerKey * starts_.size(), 1U << 24U);
  bucketsPerUnit_ = static_cast<double>(buckets) / (last_ - first_);
  if (!(bucketsPerUnit_ > 0 && bucketsPerUnit_ < kInfinity)) refuse("a spectrum with a finite width and area above 0");
  const size_t intervals = starts_.size() - 1;
  starts_.back() = kInfinity;
  table_.resize(buckets + 1);
  uint32_t i = 0;
  for (size_t bucket = 0; bucket <= buckets; ++bucket) {
    while (i + 1 < intervals && bucketOf(starts_[i + 1]) < bucket) ++i;
    table_[bucket] = i;
  }
}

size_t Guide::search(double x) const {
  return std::upper_bound(starts_.begin() + table_[bucketOf(x)], starts_.end(), x) - starts_.begin() - 1;
}

Curve::Curve(const SpectrumTable& table, Beyond beyond) {
  check(table);
  const auto& [x, y, steps] = table;
  guide_ = Guide(x);
  lastValue_ = y.back();
  if (beyond == Beyond::EndValue) {
    below_ = y.front();
    above_ = y.back();
  }
  for (size_t i = 0; i + 1 < x.size(); ++i) {
    pieces_.push_back({x[i], y[i], steps ? 0 : (y[i + 1] - y[i]) / (x[i + 1] - x[i])});
  }
}

double Curve::outside(double wavelength) const {
  if (wavelength == guide_.last()) return lastValue_;
  const bool isShort = wavelength < guide_.first();
  overruns_.note(isShort ? Overruns::kShort : Overruns::kLong);
  return isShort ? below_ : above_;
}

Distribution::Distribution(const SpectrumTable& table) {
  check(table);
  const auto& [x, y, steps] = table;
  const auto [least, peak] = std::minmax_element(y.begin(), y.end());
  if (*least < 0 || *peak <= 0) refuse("a distribution that is nowhere negative and somewhere positive");
  std::vector<double> tails{0};
  for (size_t i = x.size() - 1; i > 0; --i) {
    const double width = x[i] - x[i - 1];
    const double atStart = y[i - 1] / *peak;
    const double atEnd = steps ? atStart : y[i] / *peak;
    if (tails.back() == 0) longest_ = x[i];
    pieces_.push_back({x[i], atEnd, (atStart - atEnd) / width, tails.back()});
    tails.push_back(tails.back() + width * (atStart + atEnd) / 2);
  }
  wavelengths_ = Guide(x);
  tails_ = Guide(std::move(tails));
}

}  // namespace rayfacet::transport
