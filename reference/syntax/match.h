#pragma once

#include <concepts>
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

// Case analysis on a variant, with one lambda for each case. A missing case does not compile.
template <typename Variant, typename... Cases>
decltype(auto) match(Variant&& variant, Cases&&... cases) {
  return std::visit(Overloaded{std::forward<Cases>(cases)...}, std::forward<Variant>(variant));
}

}  // namespace roworacle
