// Where an implementation departs from the theory on purpose, and is held to that instead.
#pragma once

#include <array>
#include <string>
#include <string_view>
#include <vector>

#include "reference/syntax/query.h"

namespace roworacle::protocol {

inline constexpr std::array<std::string_view, 2> kConventionNames = {"empty-is-undefined", "inhabited-arguments"};

struct Conventions {
  // As in a Claim.
  bool empty_is_undefined = false;
  // It is sent no arrow that has an argument whose lower bound is empty.
  bool inhabited_arguments = false;

  // Whether the query may be sent. An argument whose emptiness is not decided within a fixed number of steps counts as
  // empty, so the answer depends on the query alone.
  bool admit(const Query& query) const;

  // In the order of kConventionNames.
  std::vector<std::string> names() const;
  Conventions operator|(const Conventions& other) const;
};

// Throws std::invalid_argument for a name that is none of kConventionNames.
Conventions conventions_named(const std::vector<std::string>& names);

}  // namespace roworacle::protocol
