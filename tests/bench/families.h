// Queries of one shape in any size, as .row text. Their expectations follow from how they are built.
#pragma once

#include <cstddef>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace roworacle::bench {

struct Family {
  std::string_view name;
  std::string_view description;
  // For a size of at least kLeastSize.
  std::string (*write)(std::size_t size);
  // The sizes at which the optimized engine and the reader are timed, and the size for the engines that check.
  std::vector<std::size_t> sizes;
  std::size_t checked_size;
};

inline constexpr std::size_t kLeastSize = 3;

std::span<const Family> families();

// So many of the relations that campaigns generate in the paper's language, of up to 40 distinct subterms.
// They have no expectations.
std::string small_relations(std::size_t count);

}  // namespace roworacle::bench
