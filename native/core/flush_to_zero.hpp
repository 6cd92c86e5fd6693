#pragma once

#include <cstdint>

#if defined(__x86_64__) || defined(_M_X64)
#include <xmmintrin.h>
#endif

namespace rayfacet {

// Treats denormals as zero for as long as it lives, as Embree asks. The mode is restored afterwards, since on
// JavaScript's thread it would change JavaScript's arithmetic.
class FlushToZero {
 public:
  FlushToZero() : saved_(mode()) { setMode(saved_ | kFlushBits); }
  ~FlushToZero() { setMode(saved_); }
  FlushToZero(const FlushToZero&) = delete;
  FlushToZero& operator=(const FlushToZero&) = delete;

 private:
#if defined(__x86_64__) || defined(_M_X64)
  static constexpr uint64_t kFlushBits = 0x8040;  // MXCSR: FTZ and DAZ
  static uint64_t mode() { return _mm_getcsr(); }
  static void setMode(uint64_t mode) { _mm_setcsr(static_cast<unsigned>(mode)); }
#elif defined(__aarch64__)
  static constexpr uint64_t kFlushBits = 1U << 24U;  // FPCR: FZ
  static uint64_t mode() {
    uint64_t mode = 0;
    asm volatile("mrs %0, fpcr" : "=r"(mode));
    return mode;
  }
  static void setMode(uint64_t mode) { asm volatile("msr fpcr, %0" : : "r"(mode)); }
#else
  static constexpr uint64_t kFlushBits = 0;
  static uint64_t mode() { return 0; }
  static void setMode(uint64_t /*mode*/) {}
#endif

  uint64_t saved_;
};

}  // namespace rayfacet
