#include "fuzz/campaign/triage/outline.h"

#include <absl/functional/function_ref.h>
#include <fmt/core.h>

#include <algorithm>
#include <cctype>
#include <cstdint>
#include <optional>
#include <string_view>
#include <utility>

#include "fuzz/generators/families/programs/tree.h"
#include "fuzz/generators/scope.h"
#include "fuzz/shrinker/elements.h"
#include "reference/syntax/match.h"
#include "reference/syntax/reader.h"
#include "reference/syntax/stack.h"
#include "reference/syntax/traversal.h"

namespace roworacle::fuzz {
namespace {

// A large number or an odd name survives shrinking only where the failure needs it.
char sign_of_oddity(std::optional<std::int64_t> number) {
  constexpr std::int64_t kLargestPlain = 100;
  return !number ? '*' : *number < 0 || *number > kLargestPlain ? '!' : '.';
}

char sign_of_oddity(std::string_view name) {
  return name.size() == 1 && std::islower(static_cast<unsigned char>(name[0])) != 0 ? '.' : '!';
}

// Of an index or an arity. The large ones are alike, since Kruskal's theorem needs finitely many constructs.
std::string sign_of_count(std::size_t count) {
  constexpr std::size_t kLarge = 4;
  return std::to_string(std::min(count, kLarge));
}

std::string sign_of_arity(std::size_t arity) { return arity == 1 ? "" : "/" + sign_of_count(arity); }

// Of a record, a row or a tuple, and null otherwise.
const Tail* tail_in(Term term) {
  if (const Row* row = row_of(term)) return &row->tail;
  return term->is<Tuple>() ? &term->as<Tuple>()->tail : nullptr;
}

std::string construct_of(const Query& query) {
  std::string construct(name_of(query.as<Emptiness>() != nullptr ? QueryKind::Empty : query_kind_of(query)));
  if (const auto* operation = query.as<Operation>()) {
    match(
        *operation, [&](const Is<Fetch, Insert, Remove> auto& it) { construct += sign_of_count(it.index); },
        [&](const Apply& apply) { construct += sign_of_arity(apply.arguments.size()); },
        [&](const Lookup& lookup) { construct += name_of(lookup.domain); },
        [](const Is<Subst, Select, Delete, Extend, Domain, HeadOf, TailOf, Put, Simplify, BoundOf> auto&) {});
  }
  return construct;
}

// What the last operands of a term are, where they could be taken for its fields, components or parameters.
std::vector<std::string> captions_of(Term term) {
  if (term->is<NaryArrow>()) return {"result"};
  std::vector<std::string> captions;
  if (const Row* row = row_of(term)) {
    for (const DomainField& field : row->domains) captions.push_back(fmt::format("[{}]", name_of(field.domain)));
  }
  if (const Tail* tail = tail_in(term); tail != nullptr && tail->rest != nullptr) captions.emplace_back("rest");
  return captions;
}

std::string construct_of(Term term) {
  std::string construct(1, static_cast<char>('A' + term->form.index()));
  // Otherwise a domain could pass for a field with something around it.
  if (const Row* row = row_of(term); row != nullptr && !row->domains.empty()) construct += "[]";
  if (const Tail* tail = tail_in(term)) return construct + std::to_string(static_cast<int>(tail->form));
  match(
      term->form, [&](Basic basic) { construct += std::to_string(static_cast<int>(basic)); },
      [&](const Interval& interval) { construct += {sign_of_oddity(interval.low), sign_of_oddity(interval.high)}; },
      [&](const Atom& atom) { construct += sign_of_oddity(atom.name); },
      [&](const String& string) { construct += sign_of_oddity(string.text); },
      [&](const Variable& variable) { construct += std::to_string(static_cast<int>(variable.sort)); },
      [&](const NaryArrow& arrow) { construct += sign_of_arity(arrow.parameters.size()); }, [](const auto&) {});
  return construct;
}

using Fits = absl::FunctionRef<bool(std::size_t, std::size_t)>;

bool fit_in_order(std::size_t few, std::size_t many, Fits fits) {
  std::size_t placed = 0;
  for (std::size_t place = 0; place < many && placed < few; ++place) placed += fits(placed, place) ? 1 : 0;
  return placed == few;
}

// Kuhn's augmenting paths.
bool fit_in_any_order(std::size_t few, std::size_t many, Fits fits) {
  std::vector<std::optional<std::size_t>> holder(many);
  std::vector<bool> visited;
  const auto seat = [&](const auto& again, std::size_t item) -> bool {
    for (std::size_t place = 0; place < many; ++place) {
      if (visited[place] || !fits(item, place)) continue;
      visited[place] = true;
      if (holder[place] && !again(again, *holder[place])) continue;
      holder[place] = item;
      return true;
    }
    return false;
  };
  for (std::size_t item = 0; item < few; ++item) {
    visited.assign(many, false);
    if (!seat(seat, item)) return false;
  }
  return true;
}

}  // namespace

bool is_symmetric(const Query& query) {
  const auto* relation = query.as<Relation>();
  return relation != nullptr ? relation->comparison == Comparison::Equivalent
                             : query_kind_of(query) == QueryKind::Disjoint;
}

Outline::Outline(const std::string& text) : Outline(read_query(text).query) {}

Outline::Outline(const Query& query) : is_gradual_(is_gradual(terms_of(query))) {
  Part root{construct_of(query)};
  if (const auto* relation = query.as<Relation>()) {
    add(*relation);
  } else if (const Tally* tally = problem_of(query)) {
    for (const Relation& constraint : tally->constraints) root.operands.push_back(add(constraint));
    if (!tally->fixed.empty()) root.operands.push_back(add(Part{"fixed"}));
    root.is_ordered = false;
    add(std::move(root));
  } else {
    if (const auto* membership = query.as<Membership>()) root.operands.push_back(add(*membership->element));
    if (const ExpressionPtr program = expression_of(query)) root.operands.push_back(add(*program));
    for (const Term term : all_terms_of(query)) root.operands.push_back(add(term));
    add(std::move(root));
  }
  if (is_symmetric(query)) parts_.back().is_ordered = false;
  added_ = {};
}

std::size_t Outline::add(Part part) {
  parts_.push_back(std::move(part));
  return parts_.size() - 1;
}

std::size_t Outline::add(Term term) {
  if (const auto known = added_.find(term); known != added_.end()) return known->second;
  require_stack();
  if (term->is<Recursion>()) added_[term] = add(Part{"again"});
  Part part{construct_of(term), {}, term->is<Difference>() || (is_constructor(term) && row_of(term) == nullptr)};
  if (term->is<None>() || term->is<Any>()) part.essence = 0;
  if (const Tail* tail = tail_in(term); tail != nullptr && *tail == Tail::closed()) part.essence = 1;
  for (const Term operand : operands(term)) part.operands.push_back(add(operand));
  const std::vector<std::string> captions = captions_of(term);
  for (std::size_t i = 0; i < captions.size(); ++i) {
    std::size_t& operand = part.operands[part.operands.size() - captions.size() + i];
    operand = add(Part{captions[i], {operand}});
  }
  const std::size_t index = add(std::move(part));
  return added_[term] = index;
}

std::size_t Outline::add(const Element& element) {
  require_stack();
  Part part{fmt::format("element{}{}", element.value.index(), element.tags.empty() ? "" : "'")};
  if (const auto* function = element.as<Function>()) part.construct += sign_of_arity(function->arity);
  for (const ElementPtr& inner : parts_of(element)) part.operands.push_back(add(*inner));
  return add(std::move(part));
}

std::size_t Outline::add(const Expression& expression) {
  require_stack();
  Part part{fmt::format("expression{}", expression.form.index())};
  for (const ExpressionPtr& inner : subexpressions(expression)) part.operands.push_back(add(*inner));
  return add(std::move(part));
}

std::size_t Outline::add(const Relation& relation) {
  Part part{relation.comparison == Comparison::Equivalent ? "==" : "<=", {add(relation.left), add(relation.right)}};
  if (relation.comparison == Comparison::Supertype) std::ranges::reverse(part.operands);
  return add(std::move(part));
}

bool Outline::occurs_in(const Outline& other, Reading reading) const {
  if (is_gradual_ != other.is_gradual_ || parts_.back().construct != other.parts_.back().construct) return false;
  const std::size_t width = other.parts_.size();
  std::vector<bool> occurs(parts_.size() * width);
  for (std::size_t i = 0; i < parts_.size(); ++i) {
    const Part& small = parts_[i];
    const std::size_t counted = reading == Reading::Loose ? small.essence : std::string::npos;
    for (std::size_t j = 0; j < width; ++j) {
      const Part& large = other.parts_[j];
      const auto fits = [&](std::size_t a, std::size_t b) -> bool {
        return occurs[small.operands[a] * width + large.operands[b]];
      };
      occurs[i * width + j] =
          std::ranges::any_of(large.operands, [&](std::size_t below) -> bool { return occurs[i * width + below]; }) ||
          (small.construct.compare(0, counted, large.construct, 0, counted) == 0 &&
           (small.is_ordered ? fit_in_order : fit_in_any_order)(small.operands.size(), large.operands.size(), fits));
    }
  }
  return occurs.back();
}

Outline::Marks Outline::marks() const {
  const Part& root = parts_.back();
  Marks marks{root.construct};
  for (std::size_t side = 0; side < root.operands.size(); ++side) {
    std::vector<bool> is_reached(parts_.size());
    is_reached[root.operands[side]] = true;
    for (std::size_t i = root.operands[side] + 1; i-- > 0;) {
      if (!is_reached[i]) continue;
      const Part& part = parts_[i];
      marks.insert(part.construct);
      marks.insert(fmt::format("{} {}/{}", root.is_ordered ? side : 0, part.construct, part.operands.size()));
      for (const std::size_t operand : part.operands) {
        is_reached[operand] = true;
        marks.insert(part.construct + " " + parts_[operand].construct);
      }
    }
  }
  return marks;
}

double distance(const Outline::Marks& left, const Outline::Marks& right) {
  const auto shared =
      static_cast<double>(std::ranges::count_if(left, [&](const auto& mark) { return right.contains(mark); }));
  return 1 - shared / (static_cast<double>(left.size() + right.size()) - shared);
}

}  // namespace roworacle::fuzz
