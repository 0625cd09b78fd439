// `head` and `tail`: lists that a negation keeps from being empty, differences of lists, and improper ends.
#include <memory>
#include <utility>
#include <vector>

#include "fuzz/generators/drawing/types.h"
#include "fuzz/generators/families/operators/disguise.h"
#include "fuzz/generators/families/operators/gradual_operands.h"
#include "fuzz/generators/families/operators/operands.h"
#include "fuzz/generators/families/operators/operators.h"
#include "fuzz/generators/families/relations/tags.h"
#include "reference/syntax/traversal.h"

namespace roworacle::fuzz {
namespace {

class NonemptyLists {
 public:
  explicit NonemptyLists(Workbench& bench) : bench_(bench), terms_(bench.terms), item_(draw_part(bench)) {
    if (!item_->is<Union>() && bench.chance(85)) item_ = bench.either(item_, bench.pick(bench.vocabulary.leaves));
  }

  Term draw() {
    const bool negation = bench_.has_difference();
    const bool cons = bench_.has(Feature::Cons);
    switch (bench_.weighted({15, negation ? 30U : 0U, negation && bench_.has(Feature::Lists) ? 25U : 0U,
                             bench_.has(Feature::Intersection) ? 12U : 0U,
                             cons && bench_.has(Feature::Recursion) ? 10U : 0U, 2})) {
      case 0: return cells(item_);
      case 1: return without_some(cells(item_), {});
      // Every list type holds `[]`.
      case 2: {
        const Term removed = bench_.chance(65) ? terms_.make(List{near_item()}) : terms_.make(EmptyList{});
        return without_some(terms_.make(List{item_}), {removed});
      }
      case 3: {
        const Term first = cells(item_);
        return bench_.both(first, lists(near_item()));
      }
      case 4: return alternating();
      default: return tagged();
    }
  }

 private:
  Term near_item() {
    if (item_->is<Union>() && !bench_.chance(25)) return bench_.pick(operands(item_));
    return bench_.chance(70) ? draw_part(bench_) : item_;
  }

  // It holds cells, which do not count as ends.
  Term end_with_cells() {
    if (!bench_.has(Feature::Lists) || !bench_.chance(50)) return terms_.any();
    const Term list = terms_.make(List{near_item()});
    return bench_.chance(50) ? bench_.either(list, draw_part(bench_)) : list;
  }

  Term cells(Term item) {
    const auto weight = [&](Feature feature, std::uint32_t share) { return bench_.has(feature) ? share : 0; };
    const bool ends = bench_.has(Feature::Lists) || bench_.has(Feature::ImproperLists);
    switch (bench_.weighted(
        {weight(Feature::Lists, 3), ends ? 6U : 0U, weight(Feature::AnyListEnds, 1), weight(Feature::Cons, 4)})) {
      case 0: return terms_.make(NonemptyList{item, terms_.make(EmptyList{})});
      case 1: return terms_.make(NonemptyList{item, draw_list_end(bench_)});
      case 2: return terms_.make(NonemptyList{item, end_with_cells()});
      default: break;
    }
    constexpr int kMostCells = 2;
    if (written_cells_ >= kMostCells || !bench_.chance(60)) return terms_.cons(item, draw_part(bench_));
    ++written_cells_;
    return terms_.cons(item, lists(near_item()));
  }

  Term lists(Term item) {
    return bench_.has(Feature::Lists) && bench_.chance(40) ? terms_.make(List{item}) : cells(item);
  }

  // What is left of the heads depends on what the tails can be, since any later cell may be the one that differs.
  Term without_some(Term kept, std::vector<Term> removed) {
    for (std::size_t more = bench_.below(2) + (removed.empty() ? 1 : 0); more > 0; --more) {
      removed.push_back(lists(near_item()));
    }
    bench_.shuffle(removed);
    return terms_.make(Difference{kept, std::move(removed)});
  }

  // A cycle of cells that no `list` spells.
  Term alternating() {
    const Term self = terms_.declare_recursion();
    const Term end = bench_.has(Feature::Lists) && bench_.chance(70) ? terms_.make(EmptyList{}) : draw_part(bench_);
    Term tail = bench_.either(self, end);
    if (bench_.chance(60)) tail = terms_.cons(near_item(), tail);
    Terms::define_recursion(self, terms_.cons(item_, tail));
    return bench_.has_difference() && bench_.chance(40) ? without_some(self, {}) : self;
  }

  Term tagged() {
    const std::size_t count = bench_.between(8, 14);
    std::vector<Term> members;
    for (const Term tag : draw_tags(bench_, count, count).terms) members.push_back(cells(tag));
    return terms_.union_of(std::move(members));
  }

  Workbench& bench_;
  Terms& terms_;
  // The items of all lists are variations of this one.
  Term item_;
  int written_cells_ = 0;
};

Case draw_list_operator(Choices& choices, const Scope& scope, bool head) {
  using F = Feature;
  auto terms = std::make_shared<Terms>();
  Workbench bench(choices, *terms, scope.features, kListFeatures | Features{F::Intersection, F::Negation});
  Term cell = bench.has_lists() ? draw_nonempty_lists(bench) : draw_type(bench, 2);
  if (bench.has(F::Lists) && bench.chance(10)) {
    // A list of nothing still holds `[]`, and a nonempty one holds nothing.
    const Term nothing = draw_empty(bench, kType);
    const Form member = bench.chance(50) ? Form{List{nothing}} : Form{NonemptyList{nothing, terms->make(EmptyList{})}};
    cell = bench.either(cell, terms->make(member));
  }
  cell = disguise(bench, cell);
  return perhaps_gradual(bench, scope, {head ? Operation{HeadOf{cell}} : Operation{TailOf{cell}}, terms},
                         "list-operator");
}

}  // namespace

Term draw_nonempty_lists(Workbench& bench) {
  NonemptyLists lists(bench);
  const Term first = lists.draw();
  return bench.chance(30) ? bench.either(first, lists.draw()) : first;
}

Case draw_head(Choices& choices, const Scope& scope) { return draw_list_operator(choices, scope, true); }

Case draw_tail(Choices& choices, const Scope& scope) { return draw_list_operator(choices, scope, false); }

}  // namespace roworacle::fuzz
