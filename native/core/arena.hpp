#pragma once

#include <functional>

namespace rayfacet {

// Runs `work` on the calling thread, with denormals flushed, such that TBB (and so Embree) uses at most `threads`
// threads for it, the caller among them. 0, or more than the process may use, means all.
void runInArena(unsigned threads, const std::function<void()>& work);

}  // namespace rayfacet
