#include "core/buffer.hpp"

#ifdef __linux__
#include <sys/mman.h>
#endif

namespace rayfacet {

void preferHugePages([[maybe_unused]] void* data, [[maybe_unused]] size_t bytes) {
#ifdef __linux__
  constexpr size_t kHugePage = size_t{2} << 20U;
  if (bytes < 2 * kHugePage) return;
  std::align(kHugePage, kHugePage, data, bytes);
  madvise(data, bytes - bytes % kHugePage, MADV_HUGEPAGE);  // Only advice, so a refusal is harmless.
#endif
}

}  // namespace rayfacet
