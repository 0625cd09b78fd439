// Dropping neighbours from a sequence, many at first.
#pragma once

#include <absl/functional/function_ref.h>

#include <algorithm>
#include <cstddef>

namespace roworacle::fuzz {

// The items without `count` of them from `first` on, as far as there are such.
template <typename Items>
Items without(Items items, std::size_t first, std::size_t count = 1) {
  if (first >= items.size()) return items;
  const auto begin = items.begin() + static_cast<std::ptrdiff_t>(first);
  items.erase(begin, begin + static_cast<std::ptrdiff_t>(std::min(count, items.size() - first)));
  return items;
}

// How many of `size` items that leaves.
inline std::size_t count_without(std::size_t size, std::size_t first, std::size_t count) {
  return size - std::min(count, size - std::min(first, size));
}

// Offers the halves of `size` positions, then the quarters, and so on down to single ones.
inline bool offer_runs(std::size_t size, absl::FunctionRef<bool(std::size_t first, std::size_t count)> accept) {
  for (std::size_t run = size == 1 ? 1 : size / 2; run > 0; run /= 2) {
    for (std::size_t first = 0; first < size; first += run) {
      if (accept(first, std::min(run, size - first))) return true;
    }
  }
  return false;
}

}  // namespace roworacle::fuzz
