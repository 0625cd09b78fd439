#include "fuzz/generators/drawing/types.h"

#include <algorithm>
#include <array>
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

  Term record(std::size_t size, bool keyed = false) {
    Row content = fields_and_tail({}, size, keyed);
    return terms_.record(std::move(content.fields), std::move(content.tail), std::move(content.domains));
  }

  Term tuple(std::size_t size) {
    std::vector<Term> components(size <= 2 ? bench_.weighted({2, 5, 3}) : bench_.weighted({1, 4, 8, 3}));
    for (Term& component : components) component = part(share(size, components.size()));
    return terms_.tuple(std::move(components), tuple_tail(size));
  }

  Tail tuple_tail(std::size_t size) {
    switch (
        bench_.weighted({if_has(Feature::Tuples, 5), if_has(Feature::OpenTuples, 3), if_has(Feature::TupleRests, 4)})) {
      case 0: return Tail::closed();
      case 1: return Tail::open();
      default: return Tail::with_rest(part(share(size, 2)));
    }
  }

  Term list(std::size_t size) {
    const bool ends = bench_.has(Feature::Lists) || bench_.has(Feature::ImproperLists);
    switch (bench_.weighted({if_has(Feature::Lists, 4), ends ? 4U : 0U, if_has(Feature::Cons, 4)})) {
      case 0: return terms_.make(List{part(share(size, 1))});
      case 1: return terms_.make(NonemptyList{part(share(size, 1)), list_end()});
      default: return terms_.make(Cons{part(share(size, 2)), part(share(size, 2))});
    }
  }

  Term list_end() {
    switch (bench_.weighted(
        {if_has(Feature::Lists, 4), if_has(Feature::ImproperLists, 4), if_has(Feature::AnyListEnds, 5)})) {
      case 0: return bench_.empty_list();
      case 1: {
        const Term first = constant_end();
        const Term second = bench_.chance(45) ? constant_end() : first;
        return second != first ? bench_.either(first, second) : first;
      }
      default: return bench_.chance(25) ? terms_.any() : part(bench_.between(1, 3));
    }
  }

  Term arrow(std::size_t arity, std::size_t size) {
    std::vector<Term> parameters(arity);
    for (Term& parameter : parameters) parameter = part(share(size, arity + 1));
    return terms_.arrow_of(std::move(parameters), part(share(size, arity + 1)));
  }

 private:
  std::uint32_t if_has(Feature feature, std::uint32_t weight) const { return bench_.has(feature) ? weight : 0; }

  Term constant_end() {
    if (bench_.has(Feature::Lists) && bench_.chance(30)) return bench_.empty_list();
    const Term end = bench_.pick(bench_.vocabulary.leaves);
    return end->is<Variable>() ? terms_.integers() : end;
  }

  // An operand of a constructor, which may lead back to every recursive type around it.
  Term part(std::size_t size) {
    const std::size_t outer = std::exchange(guarded_, enclosing_.size());
    const Term made = type(size);
    guarded_ = outer;
    return made;
  }

  Term leaf() {
    if (guarded_ > 0 && bench_.chance(55)) return enclosing_[bench_.below(guarded_)];
    switch (bench_.weighted({90, 8, 2, if_has(Feature::Lists, 10)})) {
      case 0: return bench_.pick(bench_.vocabulary.leaves);
      case 1: return terms_.any();
      case 2: return terms_.none();
      default: return bench_.empty_list();
    }
  }

  Term type(std::size_t size) {
    if (size <= 1) return leaf();
    const bool records = bench_.has_records();
    const bool arrows = bench_.has_functions() && size >= 3;
    const bool sequences = bench_.has_tuples() || bench_.has_lists();
    const bool recursion = bench_.has(Feature::Recursion) && (records || arrows || sequences) && size >= 4;
    switch (bench_.weighted({size >= 3 ? 8U : 2U, records ? 10U : 0U,
                             arrows ? (records && !bench_.has(Feature::Arities) ? 6U : 16U) : 0U,
                             bench_.has(Feature::Negation) ? 1U : 0U, recursion ? 6U : 0U, sequences ? 18U : 0U})) {
      case 0: return combination(kType, size);
      case 1: return record(size);
      case 2: return arrow(draw_arity(bench_), size);
      case 3: return terms_.complement(type(size - 1));
      case 4: return recursive(size);
      default: return sequence(size);
    }
  }

  Term sequence(std::size_t size) {
    return !bench_.has_tuples() || (bench_.has_lists() && bench_.chance(50)) ? list(size) : tuple(size);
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
    return terms_.make(fields_and_tail(kind.lacked, size, false));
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
      return operands(member).empty() && !member->is<Variable>() && !is_constructor(member);
    };
    if (std::ranges::all_of(members, is_constant) && !bench_.chance(35)) return terms_.union_of(std::move(members));
    return draw_combination(bench_, std::move(members));
  }

  Term constructor(std::size_t size) {
    const bool sequences = bench_.has_tuples() || bench_.has_lists();
    if (sequences && ((!bench_.has_records() && !bench_.has_functions()) || bench_.chance(65))) return sequence(size);
    const bool function = !bench_.has_records() || (bench_.has_functions() && bench_.chance(30));
    return function ? arrow(draw_arity(bench_), size) : record(size);
  }

  // Most recursive types get a base case, since the others tend to be empty.
  Term recursive(std::size_t size) {
    const Term recursion = terms_.declare_recursion();
    enclosing_.push_back(recursion);
    std::vector<Term> members = {constructor(size - 2)};
    if (bench_.chance(80)) members.push_back(type(share(size, 3)));
    bench_.shuffle(members);
    enclosing_.pop_back();
    Terms::define_recursion(recursion, terms_.union_of(std::move(members)));
    return recursion;
  }

  Row fields_and_tail(const Labels& lacked, std::size_t size, bool keyed) {
    const std::vector<const RowVariable*> variables = variables_lacking(bench_, lacked);
    const bool polymorphic = !keyed && !variables.empty() && (!bench_.has_plain_tails() || bench_.chance(50));
    const RowVariable* variable = polymorphic ? bench_.pick(variables) : nullptr;
    Row made{lacked, {}, polymorphic ? Tail::of(variable->name) : draw_plain_tail(bench_)};
    keyed = keyed || (!polymorphic && bench_.has_keys() && bench_.chance(65));
    if (keyed) add_keys(made, size);
    Labels labels = polymorphic ? variable->lacked : bench_.some_labels(keyed ? 30 : size <= 2 ? 45 : 70);
    std::erase_if(labels, [&](const Label& label) { return std::ranges::binary_search(lacked, label); });

    const std::size_t outer = std::exchange(guarded_, enclosing_.size());
    for (const Label& label : labels) {
      const bool padding = polymorphic && bench_.has(Feature::OptionalFields) && bench_.chance(20);
      made.fields.push_back({label, padding ? terms_.any_field() : field(share(size, labels.size()))});
    }
    guarded_ = outer;
    return made;
  }

  void add_keys(Row& row, std::size_t size) {
    const bool rest = !bench_.has(Feature::KeyDomains) || (bench_.has(Feature::RecordRests) && bench_.chance(45));
    if (rest) row.tail = Tail::with_rest(part(share(size, 2)));
    if (!bench_.has(Feature::KeyDomains)) return;
    for (std::size_t count = bench_.weighted({rest ? 8U : 0U, 7, 2}); count > 0; --count) {
      const KeyDomain domain = draw_key_domain(bench_);
      if (row.find(domain) == nullptr) row.domains.push_back({domain, part(share(size, 2))});
    }
    std::ranges::sort(row.domains, {}, &DomainField::domain);
  }

  // The size of one among `count` operands: less than `size`, unless that is 1.
  std::size_t share(std::size_t size, std::size_t count) {
    return size <= 2 ? 1 : std::clamp<std::size_t>((size - 2 + bench_.below(count + 1)) / count, 1, size - 1);
  }

  Workbench& bench_;
  Terms& terms_;
  // The recursive types around the current place. The first `guarded_` have a constructor in between.
  std::vector<Term> enclosing_;
  std::size_t guarded_ = 0;
};

}  // namespace

Term draw_term(Workbench& bench, const Kind& kind, std::size_t size) { return TermGenerator(bench).term(kind, size); }

bool can_draw_rows(const Workbench& bench, const Labels& lacked) {
  return bench.has_plain_tails() || !variables_lacking(bench, lacked).empty();
}

Term draw_record(Workbench& bench, std::size_t size) { return TermGenerator(bench).record(size); }

Term draw_keyed_record(Workbench& bench, std::size_t size) { return TermGenerator(bench).record(size, true); }

Term draw_tuple(Workbench& bench, std::size_t size) { return TermGenerator(bench).tuple(size); }

Term draw_list(Workbench& bench, std::size_t size) { return TermGenerator(bench).list(size); }

Term draw_arrow(Workbench& bench, std::size_t arity, std::size_t size) {
  return TermGenerator(bench).arrow(arity, size);
}

Term draw_around(Workbench& bench, Term first, Term second) {
  Term model = nullptr;
  switch (bench.weighted({bench.has_tuples() ? 3U : 0U, bench.has_lists() ? 3U : 0U, bench.has_keys() ? 2U : 0U,
                          bench.has(Feature::Arities) ? 1U : 0U})) {
    case 0: model = draw_tuple(bench, 2); break;
    case 1: model = draw_list(bench, 2); break;
    case 2: model = draw_keyed_record(bench, 2); break;
    default: model = draw_arrow(bench, draw_arity(bench), 2);
  }
  Operands below = operands(model);
  if (below.empty()) return bench.terms.tuple({first}, model->as<Tuple>()->tail);
  const std::size_t position = bench.below(below.size());
  if (second != nullptr) below[(position + 1) % below.size()] = second;
  below[position] = first;
  const Term around = bench.checked(with_operands(bench.terms, model, below));
  return around != nullptr ? around : with_operand(bench.terms, model, 0, first);
}

std::size_t draw_arity(Workbench& bench) {
  if (!bench.has(Feature::Arities)) return 1;
  constexpr std::array<std::size_t, 4> kArities = {2, 1, 0, 3};
  return kArities.at(bench.weighted({12, bench.has(Feature::Arrows) ? 3U : 0U, 3, 2}));
}

KeyDomain draw_key_domain(Workbench& bench) { return bench.vocabulary.key_domains[bench.weighted({14, 5, 1, 1})]; }

Tail draw_tuple_tail(Workbench& bench) { return TermGenerator(bench).tuple_tail(1); }

Term draw_list_end(Workbench& bench) { return TermGenerator(bench).list_end(); }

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

}  // namespace roworacle::fuzz
