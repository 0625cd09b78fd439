#pragma once

#include <concepts>
#include <cstddef>
#include <type_traits>
#include <utility>
#include <variant>

namespace roworacle {

template <typename... Cases>
struct Overloaded : Cases... {
  using Cases::operator()...;
};
template <typename... Cases>
Overloaded(Cases...) -> Overloaded<Cases...>;

// For one lambda that takes several cases, const or not.
template <typename Case, typename... Cases>
concept Is = (std::same_as<std::remove_const_t<Case>, Cases> || ...);

// As std::visit, which for a long variant calls through a table. These tests become one switch with the cases inlined.
template <std::size_t Index, typename Visitor, typename Variant>
[[gnu::always_inline]] inline decltype(auto) visit_from(Visitor& visitor, Variant&& variant) {
  if constexpr (Index + 1 < std::variant_size_v<std::remove_cvref_t<Variant>>) {
    if (variant.index() != Index) return visit_from<Index + 1>(visitor, std::forward<Variant>(variant));
  }
  return visitor(std::get<Index>(std::forward<Variant>(variant)));
}

// Case analysis on a variant, with one lambda for each case. A missing case does not compile.
template <typename Variant, typename... Cases>
decltype(auto) match(Variant&& variant, Cases&&... cases) {
  Overloaded visitor{std::forward<Cases>(cases)...};
  return visit_from<0>(visitor, std::forward<Variant>(variant));
}

}  // namespace roworacle
