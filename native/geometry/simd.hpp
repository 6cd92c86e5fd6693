#pragma once

#include <cstdlib>  // defines __GLIBC__, whose loader does the choosing

// Compiles a function once per instruction set, of which the best that the CPU has is chosen at load time.
#if defined(__x86_64__) && defined(__GLIBC__) && !defined(__clang__)
#define RAYFACET_SIMD_CLONES __attribute__((target_clones("arch=x86-64-v4", "arch=x86-64-v3", "default")))
#else
#define RAYFACET_SIMD_CLONES
#endif

namespace rayfacet {

// Starts to bring memory into the cache.
inline void prefetch([[maybe_unused]] const void* address) {
#ifdef __GNUC__
  __builtin_prefetch(address);
#endif
}

}  // namespace rayfacet
