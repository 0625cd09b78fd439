#include "fuzz/generators/drawing/types.h"

#include <algorithm>
#include <utility>

#include "fuzz/generators/rewriting/graph.h"
#include "reference/syntax/traversal.h"

namespace roworacle::fuzz {
namespace {

std::vector<const RowVariable*> variables_lacking(const Workbench& bench, const Labels& lacked) {
  std::vector<const RowVariable*> found;
  for (const RowVariable& variable : bench.vocabulary.row_variables) {
    if (std::ranges::includes(variable.lacked, lacked)) found.push_back(&variable);
  }
  return found;
}

class TermGenerator {
 public:
  explicit TermGenerator(Workbench& bench) : bench_(bench), terms_(bench.terms) {}

  Term term(const Kind& kind, std::size_t size) {
    if (kind.sort == Sort::Type) return type(size);
    return kind.sort == Sort::Field ? field(size) : row(kind, size);
  }

  Term record(std::size_t size) {
    Row content = fields_and_tail({}, size);
    return terms_.record(std::move(content.fields), std::move(content.tail));
  }

 private:
  Term leaf() {
    if (guarded_ > 0 && bench_.chance(55)) return enclosing_[bench_.below(guarded_)];
    switch (bench_.weighted({90, 8, 2})) {
      case 0: return bench_.pick(bench_.vocabulary.leaves);
      case 1: return terms_.any();
      default: return terms_.none();
    }
  }

  Term type(std::size_t size) {
    if (size <= 1) return leaf();
    const bool records = bench_.has_records();
    const bool arrows = bench_.has(Feature::Arrows) && size >= 3;
    const bool recursion = bench_.has(Feature::Recursion) && (records || arrows) && size >= 4;
    switch (bench_.weighted({size >= 3 ? 8U : 2U, records ? 10U : 0U, arrows ? (records ? 6U : 16U) : 0U,
                             bench_.has(Feature::Negation) ? 1U : 0U, recursion ? 6U : 0U})) {
      case 0: return combination(kType, size);
      case 1: return record(size);
      case 2: return arrow(size);
      case 3: return terms_.complement(type(size - 1));
      default: return recursive(size);
    }
  }

  Term field(std::size_t size) {
    const bool optional = bench_.has(Feature::OptionalFields);
    const bool variables = bench_.has(Feature::FieldVariables);
    switch (
        bench_.weighted({24, optional ? 10U : 0U, optional && size <= 2 ? 2U : 0U, variables && size <= 2 ? 10U : 0U,
                         (optional || variables) && size >= 3 ? (variables ? 14U : 3U) : 0U})) {
      case 0: return type(size);
      case 1: return terms_.optional(type(size));
      case 2: return terms_.absent();
      case 3: return bench_.pick(bench_.vocabulary.field_variables);
      default: return combination(kField, size);
    }
  }

  Term row(const Kind& kind, std::size_t size) {
    if (size >= 5 && bench_.chance(70)) return combination(kind, size);
    if (bench_.has(Feature::Negation) && size >= 2 && bench_.chance(12)) return terms_.complement(row(kind, size - 1));
    return terms_.make(fields_and_tail(kind.lacked, size));
  }

  Term combination(const Kind& kind, std::size_t size) {
    const std::size_t count = size >= 6 && bench_.chance(30) ? 3 : 2;
    std::vector<Term> members;
    for (std::size_t i = 0; i < count; ++i) {
      Term member = term(kind, share(size, count));
      if (i > 0 && member == members.back()) member = term(kind, share(size, count));
      members.push_back(member);
    }
    // Most constants are disjoint, so that their intersection is empty and their difference takes nothing away.
    const auto is_constant = [](Term member) {
      return operands(member).empty() && !member->is<Variable>() && row_of(member) == nullptr;
    };
    if (std::ranges::all_of(members, is_constant) && !bench_.chance(35)) return terms_.union_of(std::move(members));
    return draw_combination(bench_, std::move(members));
  }

  Term arrow(std::size_t size) {
    const std::size_t outer = std::exchange(guarded_, enclosing_.size());
    const Term made = terms_.make(Arrow{type(share(size, 2)), type(share(size, 2))});
    guarded_ = outer;
    return made;
  }

  // Most recursive types get a base case, since the others tend to be empty.
  Term recursive(std::size_t size) {
    const Term recursion = terms_.declare_recursion();
    enclosing_.push_back(recursion);
    const bool through_arrow = !bench_.has_records() || (bench_.has(Feature::Arrows) && bench_.chance(30));
    std::vector<Term> members = {through_arrow ? arrow(size - 2) : record(size - 2)};
    if (bench_.chance(80)) members.push_back(type(share(size, 3)));
    bench_.shuffle(members);
    enclosing_.pop_back();
    Terms::define_recursion(recursion, terms_.union_of(std::move(members)));
    return recursion;
  }

  Row fields_and_tail(const Labels& lacked, std::size_t size) {
    const std::vector<const RowVariable*> variables = variables_lacking(bench_, lacked);
    const bool polymorphic = !variables.empty() && (!bench_.has_plain_tails() || bench_.chance(50));
    const RowVariable* variable = polymorphic ? bench_.pick(variables) : nullptr;
    Row made{lacked, {}, polymorphic ? Tail::of(variable->name) : draw_plain_tail(bench_)};
    Labels labels = polymorphic ? variable->lacked : bench_.some_labels(size <= 2 ? 45 : 70);
    std::erase_if(labels, [&](const Label& label) { return std::ranges::binary_search(lacked, label); });

    const std::size_t outer = std::exchange(guarded_, enclosing_.size());
    for (const Label& label : labels) {
      const bool padding = polymorphic && bench_.has(Feature::OptionalFields) && bench_.chance(20);
      made.fields.push_back({label, padding ? terms_.any_field() : field(share(size, labels.size()))});
    }
    guarded_ = outer;
    return made;
  }

  // The size of one among `count` operands: less than `size`, unless that is 1.
  std::size_t share(std::size_t size, std::size_t count) {
    return size <= 2 ? 1 : std::clamp<std::size_t>((size - 2 + bench_.below(count + 1)) / count, 1, size - 1);
  }

  Workbench& bench_;
  Terms& terms_;
  // The recursive types around the current place. The first `guarded_` have a record or an arrow in between.
  std::vector<Term> enclosing_;
  std::size_t guarded_ = 0;
};

// Records or rows that exclude one another, or one that needs a field which cannot be had.
Term draw_empty_product(Workbench& bench, const Kind& kind) {
  Terms& terms = bench.terms;
  const Label& label = bench.pick(bench.vocabulary.labels);
  if (!bench.has_plain_tails() || std::ranges::binary_search(kind.lacked, label)) return nullptr;
  const auto with = [&](Term field) {
    const Tail tail = draw_plain_tail(bench);
    return kind.sort == Sort::Row ? terms.row(kind.lacked, {{label, field}}, tail)
                                  : terms.record({{label, field}}, tail);
  };
  if (bench.has(Feature::Recursion) && kind.sort != Sort::Row && bench.chance(40)) {
    const Term endless = terms.declare_recursion();
    Terms::define_recursion(endless, with(endless));
    return endless;
  }
  if (!bench.has(Feature::Intersection) || !bench.chance(60)) return with(draw_empty(bench, kType));
  const Term first = with(terms.integers());
  const bool by_absence = bench.has(Feature::OptionalFields) && bench.chance(50);
  return bench.both(first, with(by_absence ? terms.absent() : terms.make(Basic::Atom)));
}

}  // namespace

Term draw_term(Workbench& bench, const Kind& kind, std::size_t size) { return TermGenerator(bench).term(kind, size); }

bool can_draw_rows(const Workbench& bench, const Labels& lacked) {
  return bench.has_plain_tails() || !variables_lacking(bench, lacked).empty();
}

Term draw_record(Workbench& bench, std::size_t size) { return TermGenerator(bench).record(size); }

Tail draw_plain_tail(Workbench& bench) {
  const bool open = !bench.has(Feature::Records) || (bench.has(Feature::OpenRecords) && bench.chance(50));
  return open ? Tail::open() : Tail::closed();
}

Term draw_combination(Workbench& bench, std::vector<Term> members) {
  switch (bench.weighted({6, bench.has(Feature::Intersection) ? 2U : 0U, bench.has_difference() ? 3U : 0U})) {
    case 0: return bench.terms.union_of(std::move(members));
    case 1: return bench.terms.intersection_of(std::move(members));
    default: return bench.terms.make(Difference{members.front(), {members.begin() + 1, members.end()}});
  }
}

Term draw_empty(Workbench& bench, const Kind& kind) {
  Term empty = nullptr;
  switch (bench.weighted({1, 5, 1, 1})) {
    case 1: empty = draw_empty_product(bench, kind); break;
    case 2: {
      const Term part = draw_term(bench, kind, 2);
      empty = bench.minus(part, bench.either(draw_term(bench, kind, 1), part));
      break;
    }
    case 3:
      if (kind.sort != Sort::Row) empty = bench.both(bench.terms.integers(), bench.terms.make(Basic::Float));
      break;
    default: break;
  }
  return empty != nullptr || kind.sort == Sort::Row ? empty : bench.terms.none();
}

}  // namespace roworacle::fuzz
