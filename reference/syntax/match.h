#pragma once

#include <concepts>
#include <stdexcept>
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
#ifdef STRICT_MATCH
  return std::visit(Overloaded{std::forward<Cases>(cases)...}, std::forward<Variant>(variant));
#else
  // SCAFFOLD: a missing case throws until every part knows the new forms.
  Overloaded all{std::forward<Cases>(cases)...};
  using Result = decltype(all(std::get<0>(std::forward<Variant>(variant))));
  return std::visit(
      [&]<typename Case>(Case&& it) -> Result {
        if constexpr (std::is_invocable_v<decltype(all)&, Case>) {
          return all(std::forward<Case>(it));
        } else {
          throw std::logic_error("a form that this part does not know yet");
        }
      },
      std::forward<Variant>(variant));
#endif
}

}  // namespace roworacle
