#include "query/spatial_order.hpp"

#include <algorithm>
#include <array>
#include <utility>
#include <vector>

namespace rayfacet {
namespace {

constexpr uint32_t kDigitBits = 12;
constexpr uint32_t kDigits = 1U << kDigitBits;

// One stable pass of a radix sort: calls place(from, to) for every item.
template <class DigitOf, class Place>
void distribute(JobControl& control, size_t count, const DigitOf& digitOf, const Place& place) {
  // Long chunks keep the table small, but a short list must still be shared between threads.
  const size_t grain = std::clamp(count / 8 + 1, size_t{1} << 14U, size_t{1} << 18U);
  std::vector<std::array<uint32_t, kDigits>> slots((count + grain - 1) / grain);
  const auto tally = [&](size_t begin, size_t end) {
    auto& counts = slots[begin / grain];
    for (size_t i = begin; i < end; ++i) ++counts[digitOf(i)];
  };
  parallelFor(control, count, grain, tally, Progress::Silent);

  uint32_t next = 0;
  for (uint32_t digit = 0; digit < kDigits; ++digit) {
    for (auto& chunk : slots) chunk[digit] = std::exchange(next, next + chunk[digit]);
  }

  const auto move = [&](size_t begin, size_t end) {
    auto& free = slots[begin / grain];
    for (size_t i = begin; i < end; ++i) place(i, free[digitOf(i)]++);
  };
  parallelFor(control, count, grain, move, Progress::Silent);
}

}  // namespace

Buffer<uint32_t> orderOfCodes(JobControl& control, Buffer<uint32_t> codes) {
  struct Item {
    uint32_t highDigit, index;
  };
  Buffer<Item> items(codes.size());
  distribute(
      control, codes.size(), [&](size_t i) { return codes[i] % kDigits; },
      [&](size_t from, size_t to) {
        items[to] = {codes[from] >> kDigitBits, static_cast<uint32_t>(from)};
      });
  Buffer<uint32_t> order = std::move(codes);
  distribute(
      control, items.size(), [&](size_t i) { return items[i].highDigit; },
      [&](size_t from, size_t to) { order[to] = items[from].index; });
  return order;
}

}  // namespace rayfacet
