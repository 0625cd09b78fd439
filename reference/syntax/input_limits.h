// What the reader refuses, so that a runaway input gets a quick error. docs/language.md states the same figures.
#pragma once

#include <cstddef>

namespace roworacle {

inline constexpr std::size_t kDeepestNesting = 20'000;
inline constexpr std::size_t kLargestStatement = std::size_t{256} << 20;
// The nodes that aliases may add to a statement, beyond one for each byte of their declarations.
inline constexpr std::size_t kLargestExpansion = 1'000'000;
// The index of a component, and the arity of a function that is an element.
inline constexpr std::size_t kLargestIndex = 1'000'000;
// The fields that padding may add to a statement.
inline constexpr std::size_t kLargestPadding = 5'000'000;

}  // namespace roworacle
