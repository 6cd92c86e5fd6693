#pragma once

#include <cstddef>
#include <vector>

#include "core/job_control.hpp"
#include "core/parallel.hpp"

namespace rayfacet {

// Joins what find(begin, end, found) appends for each chunk of [0, count), in the same order on any number of threads.
template <class T, class Find>
std::vector<T> collect(JobControl& control, size_t count, const Find& find) {
  constexpr size_t kGrain = 4096;
  std::vector<std::vector<T>> chunks((count + kGrain - 1) / kGrain);
  parallelFor(
      control, count, kGrain, [&](size_t begin, size_t end) { find(begin, end, chunks[begin / kGrain]); },
      Progress::Silent);

  size_t total = 0;
  for (const auto& chunk : chunks) total += chunk.size();
  std::vector<T> all;
  all.reserve(total);
  for (auto& chunk : chunks) {
    all.insert(all.end(), chunk.begin(), chunk.end());
    chunk = std::vector<T>();
  }
  return all;
}

}  // namespace rayfacet
