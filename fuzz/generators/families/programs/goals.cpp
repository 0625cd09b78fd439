#include "fuzz/generators/families/programs/goals.h"

#include <algorithm>
#include <utility>
#include <vector>

#include "fuzz/generators/drawing/types.h"
#include "fuzz/generators/families/programs/plain_facts.h"
#include "fuzz/generators/rewriting/equivalence.h"
#include "fuzz/generators/rewriting/graph.h"
#include "fuzz/generators/rewriting/slip.h"
#include "reference/syntax/expression.h"
#include "reference/syntax/match.h"
#include "reference/syntax/traversal.h"

namespace roworacle::fuzz {
namespace {

class ExampleFinder {
 public:
  explicit ExampleFinder(Workbench& bench) : bench_(bench), terms_(bench.terms) {}

  Term of(Term term) {
    if (--steps_ < 0) return nullptr;
    const Vocabulary& words = bench_.vocabulary;
    return match(
        term->form, [](const None&) -> Term { return nullptr; },
        [&](const Any&) { return of(bench_.pick(words.leaves)); },
        [&](const Complement&) { return checked(term, {terms_.any(), terms_.record({}, Tail::open())}); },
        [&](const Difference& rest) { return checked(term, {rest.kept}); },
        [&](const Intersection& meet) { return of_intersection(term, meet); },
        [&](const Union& sum) { return checked(nullptr, sum.members); },
        [&](const Recursion& recursion) { return unfolded(recursion); },
        [&](const Record& record) { return of_record(record.row); },
        [&](const Arrow& arrow) { return function_to(arrow.domain, of(arrow.codomain)); },
        [&](const Interval& interval) {
          const std::int64_t near = std::max(draw_integer(bench_), interval.low.value_or(-Interval::kLiteralLimit));
          return terms_.integer(std::min(near, interval.high.value_or(Interval::kLiteralLimit)));
        },
        [&](Basic basic) {
          if (basic == Basic::Float) return term;
          return basic == Basic::Atom ? terms_.atom(bench_.pick(words.atoms))
                                      : terms_.make(String{bench_.pick(words.strings)});
        },
        [&](const auto&) { return term; });
  }

 private:
  // An example of one of the candidates that lies in `whole`, unless that is null.
  Term checked(Term whole, const std::vector<Term>& candidates) {
    const std::size_t first = bench_.below(candidates.size());
    for (std::size_t i = 0; i < candidates.size() + (whole != nullptr ? 2 : 0); ++i) {
      const Term example = of(candidates[(first + i) % candidates.size()]);
      if (example != nullptr && (whole == nullptr || plainly_below(example, whole))) return example;
    }
    return nullptr;
  }

  Term function_to(Term domain, Term result) { return result != nullptr ? terms_.arrow(domain, result) : nullptr; }

  Term of_intersection(Term whole, const Intersection& meet) {
    std::vector<Term> results;
    for (const Arrow& arrow : arrows_of(whole)) results.push_back(arrow.codomain);
    if (results.empty()) return checked(whole, meet.members);
    return function_to(terms_.any(), of(terms_.intersection_of(std::move(results))));
  }

  Term unfolded(const Recursion& recursion) {
    constexpr int kMostTurns = 3;
    if (turns_ == kMostTurns) return nullptr;
    ++turns_;
    const Term example = of(recursion.body);
    --turns_;
    return example;
  }

  Term of_record(const Row& row) {
    const bool polymorphic = row.tail.form == Tail::Form::Variable;
    std::vector<Field> fields;
    for (const Field& field : row.fields) {
      const Term example = of(field.type);
      if (example == nullptr) return nullptr;
      if (polymorphic || !example->is<Absent>()) fields.push_back({field.label, example});
    }
    return terms_.record(std::move(fields), polymorphic ? row.tail : Tail::closed());
  }

  Workbench& bench_;
  Terms& terms_;
  int steps_ = 80;
  int turns_ = 0;
};

Term draw_goal_record(Workbench& bench, std::vector<Field> fields, std::size_t size) {
  for (const Label& label : bench.some_labels(60)) {
    if (std::ranges::count(fields, label, &Field::label) > 0) continue;
    fields.push_back({label, size > 4 && bench.chance(35) ? draw_goal(bench, size / 2) : draw_goal_field(bench)});
  }
  return bench.terms.record(std::move(fields), draw_plain_tail(bench));
}

// Two records that agree on a field, as the paper's figures agree on their perimeter.
Term draw_variants(Workbench& bench) {
  const Field common{bench.vocabulary.labels.front(), draw_goal_field(bench)};
  const Term first = draw_goal_record(bench, {common}, 1);
  const Term second = draw_goal_record(bench, {common}, 1);
  if (first == second) return first;
  const Term rest = bench.chance(35) ? bench.minus(first, second) : nullptr;
  return rest != nullptr ? rest : bench.either(first, second);
}

Stray stray_leaf(Workbench& bench, Term type) {
  const std::vector<Term>& leaves = bench.vocabulary.leaves;
  const std::size_t first = bench.below(leaves.size());
  Term other = leaves[first];
  for (std::size_t i = 1; i < leaves.size() && plainly_below(other, type); ++i) {
    other = leaves[(first + i) % leaves.size()];
  }
  return {other, bench.either(type, other)};
}

Stray stray_record(Workbench& bench, Term type, const Row& row) {
  Terms& terms = bench.terms;
  if (row.fields.empty() || bench.chance(15)) {
    const Label& label = bench.pick(bench.vocabulary.labels);
    const Term outside = with_field(terms, type, label, bench.pick(bench.vocabulary.leaves));
    return {outside, terms.record(row.fields, Tail::open())};
  }
  const auto& [label, field] = bench.pick(row.fields);
  Stray inner{terms.absent(), terms.optional(field)};
  if (field->sort != Sort::Type) {
    inner = stray_leaf(bench, field);
  } else if (bench.chance(50)) {
    inner = draw_stray(bench, field);
  }
  return {with_field(terms, type, label, inner.outside), with_field(terms, type, label, inner.wider)};
}

}  // namespace

Term draw_goal(Workbench& bench, std::size_t size) {
  constexpr int kDraws = 3;
  const bool records = size > 1 && bench.has_plain_tails();
  for (int draw = 0; draw < kDraws; ++draw) {
    const std::size_t way = bench.weighted({5, records ? 4U : 0U, records && size > 3 ? 2U : 0U});
    const Term goal = way == 0   ? draw_type(bench, size)
                      : way == 1 ? draw_goal_record(bench, {}, size)
                                 : draw_variants(bench);
    if (draw_example(bench, goal) != nullptr) return goal;
  }
  return bench.vocabulary.leaves.front();
}

Term draw_goal_field(Workbench& bench) {
  const bool optional = bench.has(Feature::OptionalFields);
  switch (bench.weighted({12, optional ? 3U : 0U, optional ? 1U : 0U})) {
    case 0: return draw_goal(bench, 1);
    case 1: return bench.terms.optional(draw_goal(bench, 1));
    default: return bench.terms.absent();
  }
}

Term draw_example(Workbench& bench, Term term) { return ExampleFinder(bench).of(term); }

Term draw_restatement(Workbench& bench, Term type) {
  constexpr std::size_t kLargeEnough = 16;
  if (!bench.chance(22) || printed_size(type) > kLargeEnough) return type;
  if (bench.chance(65)) return draw_equivalent(bench, type, kType, 1);
  // A case that was there, and was ruled out, as a pattern that failed to match is.
  const Term other = bench.chance(50) ? draw_stray(bench, type).outside : draw_slip(bench, type, kType);
  const Term restated = plainly_disjoint(type, other) ? bench.minus(bench.either(other, type), other) : nullptr;
  return restated != nullptr ? restated : type;
}

Stray draw_stray(Workbench& bench, Term type) {
  Terms& terms = bench.terms;
  if (!bench.chance(85)) return stray_leaf(bench, type);
  if (const auto* record = type->as<Record>()) return stray_record(bench, type, record->row);
  if (const auto* arrow = type->as<Arrow>()) {
    if (bench.chance(30)) {
      const Term partial = terms.arrow(draw_subtype(bench, arrow->domain, kType), arrow->codomain);
      return {partial, partial};
    }
    const Stray result = draw_stray(bench, arrow->codomain);
    return {terms.arrow(arrow->domain, result.outside), terms.arrow(arrow->domain, result.wider)};
  }
  if (const auto* sum = type->as<Union>()) {
    const Term outside = draw_stray(bench, bench.pick(sum->members)).outside;
    return {outside, bench.either(type, outside)};
  }
  if (const auto* rest = type->as<Difference>()) return {bench.pick(rest->removed), rest->kept};
  return stray_leaf(bench, type);
}

}  // namespace roworacle::fuzz
