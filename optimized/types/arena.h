#pragma once

#include <absl/types/span.h>

#include <memory>
#include <memory_resource>
#include <type_traits>

#include "optimized/types/meter.h"

namespace roworacle::optimized {

// Keeps copies of short sequences at stable addresses, and frees them all at once.
class Arena {
 public:
  explicit Arena(Meter& meter) : meter_(meter) {}

  template <typename T>
  absl::Span<const T> keep(absl::Span<const T> items) {
    static_assert(std::is_trivially_destructible_v<T>);
    // The sequence is also the key of some table.
    constexpr std::size_t kEntryBytes = 64;
    meter_.retain(items.size() * sizeof(T) + kEntryBytes);
    T* copy = static_cast<T*>(memory_.allocate(items.size() * sizeof(T), alignof(T)));
    std::uninitialized_copy(items.begin(), items.end(), copy);
    return {copy, items.size()};
  }

 private:
  Meter& meter_;
  std::pmr::monotonic_buffer_resource memory_;
};

}  // namespace roworacle::optimized
