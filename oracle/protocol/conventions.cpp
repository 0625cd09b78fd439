#include "oracle/protocol/conventions.h"

#include <fmt/format.h>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <stdexcept>

#include "oracle/protocol/json.h"
#include "reference/bounds.h"
#include "reference/enumeration/pruned.h"
#include "reference/syntax/budget.h"
#include "reference/syntax/traversal.h"

namespace roworacle::protocol {
namespace {

// For all the arguments of one query.
constexpr std::uint64_t kStepsForArguments = 2'000'000;

constexpr std::array kConventionFlags = {&Conventions::empty_is_undefined, &Conventions::inhabited_arguments};
static_assert(kConventionFlags.size() == kConventionNames.size());

// Of the arrows of every arity, wherever they stand.
std::vector<Term> arguments_in(const Query& query) {
  std::vector<Term> arguments;
  for (const Term term : subterms(terms_of(query))) {
    if (const auto* arrow = term->as<Arrow>()) arguments.push_back(arrow->domain);
    if (const auto* arrow = term->as<NaryArrow>()) {
      arguments.insert(arguments.end(), arrow->parameters.begin(), arrow->parameters.end());
    }
  }
  return arguments;
}

}  // namespace

bool Conventions::admit(const Query& query) const {
  if (!inhabited_arguments) return true;
  Terms terms;
  Budget budget(kStepsForArguments);
  try {
    const std::vector<reference::Bounds> arguments = reference::bounds_of_all(terms, arguments_in(query), budget);
    return std::ranges::all_of(arguments, [&](const reference::Bounds& argument) {
      return reference::find_witness({argument.lower, terms.none()}, budget) != nullptr;
    });
  } catch (const OutOfBudget&) {
    return false;
  }
}

std::vector<std::string> Conventions::names() const {
  std::vector<std::string> names;
  for (std::size_t i = 0; i < kConventionNames.size(); ++i) {
    if (this->*kConventionFlags.at(i)) names.emplace_back(kConventionNames.at(i));
  }
  return names;
}

Conventions Conventions::operator|(const Conventions& other) const {
  return {empty_is_undefined || other.empty_is_undefined, inhabited_arguments || other.inhabited_arguments};
}

Conventions conventions_named(const std::vector<std::string>& names) {
  Conventions conventions;
  for (const std::string& name : names) {
    const auto* const found = std::ranges::find(kConventionNames, name);
    if (found == kConventionNames.end()) {
      throw std::invalid_argument(
          fmt::format("{} is none of the conventions: {}", excerpt(name), fmt::join(kConventionNames, ", ")));
    }
    conventions.*kConventionFlags.at(static_cast<std::size_t>(found - kConventionNames.begin())) = true;
  }
  return conventions;
}

}  // namespace roworacle::protocol
