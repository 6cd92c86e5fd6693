#pragma once

#include <tbb/parallel_for.h>
#include <tbb/task_arena.h>

#include <algorithm>
#include <cstddef>
#include <cstdint>

#include "core/flush_to_zero.hpp"
#include "core/job_control.hpp"

namespace rayfacet {

// Whether a loop's items are the ones that the job's progress counts.
enum class Progress : uint8_t { Counted, Silent };

// Calls body(begin, end) on the chunks [k * grain, (k + 1) * grain) of [0, count), which are thus the same for any
// number of threads. Aborts are noticed between chunks: choose `grain` for a millisecond of work or less. The first
// exception cancels the other chunks and is rethrown here.
template <class Body>
void parallelFor(JobControl& control, size_t count, size_t grain, const Body& body,
                 Progress progress = Progress::Counted) {
  const auto runChunks = [&](size_t first, size_t last) {
    const FlushToZero guard;
    for (size_t chunk = first; chunk < last; ++chunk) {
      control.throwIfAborted();
      const size_t begin = chunk * grain;
      const size_t end = std::min(count, begin + grain);
      body(begin, end);
      if (progress == Progress::Counted) control.addProgress(end - begin);
    }
  };

  const size_t chunks = (count + grain - 1) / grain;
  if (chunks <= 1 || tbb::this_task_arena::max_concurrency() == 1) {
    runChunks(0, chunks);
    return;
  }
  tbb::parallel_for(tbb::blocked_range<size_t>(0, chunks),
                    [&](const tbb::blocked_range<size_t>& range) { runChunks(range.begin(), range.end()); });
}

}  // namespace rayfacet
