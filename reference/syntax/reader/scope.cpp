#include "reference/syntax/reader/scope.h"

#include <absl/container/flat_hash_set.h>

#include <algorithm>

#include "reference/syntax/reader/cycles.h"
#include "reference/syntax/reader/mistake.h"
#include "reference/syntax/reader/term_builder.h"

namespace roworacle::reader {
namespace {

// Nothing leaves the shared store, and a short declaration that applies aliases with parameters can add a great deal.
constexpr std::size_t kMostSharedNodesBeyondTheText = 50'000;

void require_distinct_parameters(const Tree& head) {
  absl::flat_hash_set<std::string_view> seen;
  for (const Tree& parameter : head.children()) {
    if (!seen.insert(parameter.text).second) fail(parameter.text, "duplicate parameter {}", cite(parameter.text));
  }
}

template <typename Map>
std::vector<std::string_view> names_in(const Map& map) {
  std::vector<std::string_view> names;
  names.reserve(map.size());
  for (const auto& entry : map) names.push_back(entry.first);
  return names;
}

}  // namespace

Alias& Scope::add(std::string_view name, Alias alias) {
  const Alias*& latest = latest_[name];
  alias.group = groups_;
  alias.hidden = latest;
  latest = &aliases_.emplace_back(alias);
  return aliases_.back();
}

void Scope::declare_aliases(const Tree& group) {
  const DefinitionOrder order = order_definitions(group.children());
  ++groups_;
  bytes_of_aliases_ += group.text.size();
  std::vector<Alias*> declared;
  const auto declare = [&](const std::vector<const Tree*>& definitions, bool recursive) {
    for (const Tree* definition : definitions) {
      const Tree& head = (*definition)[0];
      require_distinct_parameters(head);
      declared.push_back(&add(head.text, {.head = &head, .body = head.next, .recursive = recursive}));
    }
  };
  declare(order.plain, false);
  declare(order.recursive, true);
  const bool is_full = terms_ && terms_->size() > kMostSharedNodesBeyondTheText + bytes_of_aliases_;
  if (is_full || std::ranges::any_of(declared, [](const Alias* alias) { return alias->head->size != 0; })) {
    Terms scratch;
    TermBuilder::check_aliases(*this, declared, scratch);
    return;
  }
  if (!terms_) terms_ = std::make_shared<Terms>();
  const std::vector<Term> expansions = TermBuilder::check_aliases(*this, declared, *terms_);
  for (std::size_t i = 0; i < expansions.size(); ++i) {
    Terms::settle(expansions[i]);
    declared[i]->term = expansions[i];
  }
}

void Scope::declare_faulty_aliases(std::span<const std::string_view> names) {
  ++groups_;
  for (const std::string_view name : names) add(name, {.faulty = true});
}

const Alias* Scope::find_alias(std::string_view name, const Alias* within) const {
  const auto latest = latest_.find(name);
  const Alias* alias = latest == latest_.end() ? nullptr : latest->second;
  while (alias != nullptr && within != nullptr && alias->group > within->group) alias = alias->hidden;
  return alias;
}

const DeclarationPtr* Scope::find_value(std::string_view name) const {
  const auto value = values_.find(name);
  return value == values_.end() ? nullptr : &value->second;
}

std::vector<std::string_view> Scope::alias_names() const { return names_in(latest_); }
std::vector<std::string_view> Scope::value_names() const { return names_in(values_); }

}  // namespace roworacle::reader
