// The rule Const.
#pragma once

#include <cstdint>
#include <optional>

#include "reference/syntax/expression.h"
#include "reference/syntax/match.h"

namespace roworacle::optimized {

// The least type that can be written for the constant. An integer beyond the last literal of types has no singleton.
inline Term type_of_constant(Terms& terms, const Constant& constant) {
  const auto of_integer = [&](std::int64_t value) {
    constexpr std::int64_t kLimit = Interval::kLiteralLimit;
    if (value < -kLimit) return terms.make(Interval{std::nullopt, -kLimit});
    return value > kLimit ? terms.make(Interval{kLimit, std::nullopt}) : terms.integer(value);
  };
  return match(
      constant.value, of_integer, [&](double) { return terms.make(Basic::Float); },
      [&](const auto& name) { return terms.make(name); });
}

}  // namespace roworacle::optimized
