#pragma once

#include <absl/container/flat_hash_map.h>

#include <cstdint>
#include <deque>
#include <optional>
#include <string>
#include <string_view>

#include "optimized/types/meter.h"

namespace roworacle::optimized {

// Numbers the labels, the atoms or the strings as they are met.
class Names {
 public:
  explicit Names(Meter& meter) : meter_(meter) {}

  std::optional<std::uint32_t> find(std::string_view name) const {
    const auto entry = numbers_.find(name);
    return entry == numbers_.end() ? std::nullopt : std::optional(entry->second);
  }

  std::uint32_t number(std::string_view name) {
    if (const std::optional<std::uint32_t> known = find(name)) return *known;
    meter_.retain(name.size() + 2 * sizeof(std::string));
    const std::uint32_t fresh = reserve();
    numbers_.emplace(names_.back().assign(name), fresh);
    return fresh;
  }

  // A number that no name has.
  std::uint32_t reserve() {
    names_.emplace_back();
    return size() - 1;
  }

  const std::string& name(std::uint32_t number) const { return names_[number]; }
  std::uint32_t size() const { return static_cast<std::uint32_t>(names_.size()); }

 private:
  Meter& meter_;
  std::deque<std::string> names_;
  absl::flat_hash_map<std::string_view, std::uint32_t> numbers_;
};

}  // namespace roworacle::optimized
