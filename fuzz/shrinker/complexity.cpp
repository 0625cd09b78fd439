#include "fuzz/shrinker/complexity.h"

#include <algorithm>
#include <bit>
#include <cstdint>
#include <map>
#include <set>
#include <string_view>

#include "fuzz/generators/families/programs/tree.h"
#include "fuzz/generators/rewriting/graph.h"
#include "fuzz/shrinker/elements.h"
#include "fuzz/shrinker/shrinker.h"
#include "reference/syntax/match.h"
#include "reference/syntax/stack.h"
#include "reference/syntax/traversal.h"

namespace roworacle::fuzz {
namespace {

std::size_t detail_of(std::int64_t number) {
  const auto magnitude = static_cast<std::uint64_t>(number < 0 ? ~number : number);
  return static_cast<std::size_t>(std::bit_width(magnitude)) + (number < 0 ? 2 : 0);
}

std::size_t detail_of(const Interval& interval) {
  if (!interval.low && !interval.high) return 2;
  const std::size_t ends = detail_of(interval.low.value_or(0)) + detail_of(interval.high.value_or(0));
  return ends + (interval.low == interval.high ? 7 : 9);
}

std::size_t detail_of(const Tail& tail) { return 2 * static_cast<std::size_t>(tail.form); }

std::size_t detail_of(const Row& row) {
  std::size_t detail = 4 + detail_of(row.tail) + row.lacked.size();
  for (const DomainField& field : row.domains) detail += 1 + static_cast<std::size_t>(field.domain);
  return detail;
}

// The order of plainness: `none`, `any`, `int`, `atom`, `{}`, `{..}`, the other static terms, and `dynamic`.
std::size_t detail_of(Term term) {
  if (const Row* row = row_of(term)) return detail_of(*row);
  return match(
      term->form, [](const None&) -> std::size_t { return 0; }, [](const Any&) -> std::size_t { return 1; },
      [](const Interval& interval) { return detail_of(interval); },
      [](Basic basic) -> std::size_t { return basic == Basic::Atom ? 3 : 5; },
      [](const Union&) -> std::size_t { return 4; }, [](const Absent&) -> std::size_t { return 6; },
      [](const Atom&) -> std::size_t { return 6; },
      [](const Variable& variable) -> std::size_t { return variable.sort == Sort::Type ? 9 : 10; },
      [](const Tuple& tuple) { return 8 + detail_of(tuple.tail); },
      [](const NonemptyList&) -> std::size_t { return 10; }, [](const Dynamic&) -> std::size_t { return 16; },
      [](const auto&) -> std::size_t { return 8; });
}

// Every occurrence counts, and a term that occurs at all counts once more. So of two terms that differ in one place,
// the one that is plainer there, or that repeats itself, has less detail.
std::size_t detail_of(const std::vector<Term>& roots) {
  std::size_t detail = 0;
  std::map<std::string_view, std::size_t> labels;
  std::set<std::string_view> tails;
  for (const Term root : roots) detail += detail_of(root);
  for (const Term term : subterms(roots)) {
    ++detail;
    if (const Row* row = row_of(term)) {
      for (const Field& field : row->fields) ++labels[field.label];
      tails.insert(row->tail.variable);
    }
    for (const Term operand : operands(term)) detail += detail_of(operand);
  }
  tails.erase("");
  // A field costs more the later its label sorts.
  std::size_t rank = 0;
  for (const auto& [label, fields] : labels) detail += rank++ * fields;
  return detail + labels.size() + tails.size();
}

void measure(const Element& element, Complexity& total) {
  require_stack();
  total.nodes += 1 + element.tags.size();
  const auto* number = element.as<std::int64_t>();
  total.detail += number != nullptr ? detail_of(*number) : 2;
  if (const auto* function = element.as<Function>(); function != nullptr && function->arity != 1) {
    total.detail += 1 + function->arity;
  }
  for (const ElementPtr& part : parts_of(element)) measure(*part, total);
}

void measure(const ExpressionPtr& program, Complexity& total) {
  for (const ExpressionPtr& node : all_nodes_of(program)) {
    ++total.nodes;
    const auto* constant = node->as<Constant>();
    const auto* number = constant != nullptr ? std::get_if<std::int64_t>(&constant->value) : nullptr;
    total.detail += number != nullptr ? detail_of(*number) : (node->as<EmptyRecord>() != nullptr ? 1 : 2);
  }
}

std::size_t detail_of(const Relation& relation) { return 3 * static_cast<std::size_t>(relation.comparison); }

// More than any comparison has, and `compatible` is made of the other two.
std::size_t detail_of(const NamedRelation& relation) { return relation.name == RelationName::Compatible ? 12 : 9; }

std::size_t detail_of(const Operation& operation) {
  return match(
      operation, [](const Is<Fetch, Insert, Remove> auto& at) { return at.index; },
      [](const Lookup& lookup) { return static_cast<std::size_t>(lookup.domain); },
      [](const auto&) { return std::size_t{0}; });
}

}  // namespace

Complexity complexity_of(const Query& query) {
  const std::vector<Term> roots = all_terms_of(query);
  Complexity total{0, detail_of(roots)};
  for (const Term root : roots) total.nodes += printed_size(root);
  if (const ExpressionPtr program = expression_of(query)) measure(program, total);
  match(
      query.form, [&](const Is<Relation, NamedRelation> auto& relation) { total.detail += detail_of(relation); },
      [&](const Membership& membership) { measure(*membership.element, total); },
      [&](const Operation& operation) { total.detail += detail_of(operation); }, [](const auto&) {});
  if (const Tally* problem = problem_of(query)) {
    total.nodes += problem->fixed.size();
    for (const Relation& constraint : problem->constraints) total.detail += detail_of(constraint);
  }
  return total;
}

std::size_t node_count(const Query& query) { return complexity_of(query).nodes; }

}  // namespace roworacle::fuzz
