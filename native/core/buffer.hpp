#pragma once

#include <cstddef>
#include <memory>
#include <type_traits>
#include <vector>

namespace rayfacet {

// Asks the system to back a large, untouched block with huge pages: one page fault per 2 MB instead of 512.
void preferHugePages(void* data, size_t bytes);

template <class T>
struct UninitializedAllocator : std::allocator<T> {
  static_assert(std::is_trivially_copyable_v<T>);

  UninitializedAllocator() = default;
  template <class U>
  explicit UninitializedAllocator(const UninitializedAllocator<U>& /*other*/) noexcept {}

  T* allocate(size_t count) {
    T* data = std::allocator<T>::allocate(count);
    preferHugePages(data, count * sizeof(T));
    return data;
  }
  void construct(T* /*element*/) noexcept {}
};

// A vector for large arrays that are about to be overwritten: sizing it neither zeroes nor touches its memory.
template <class T>
using Buffer = std::vector<T, UninitializedAllocator<T>>;

}  // namespace rayfacet
