#include "optimized/tallying/decomposition.h"

#include <algorithm>
#include <iterator>
#include <optional>
#include <span>
#include <vector>

#include "reference/syntax/stack.h"

namespace roworacle::optimized {
namespace {

// Records, as the fields that the anchor lacks and the row that remains.
struct Factors {
  Type fields;
  Type row;
};

struct Anchor {
  Literal literal;
  // When other flexible variables reach into the anchor's lacked fields: the labels that their interpolant lacks.
  std::optional<LabelIds> interpolant_lacks;
};

// Nothing when the variables overlap in a cycle: an interpolant would then lack no more than its anchor.
std::optional<Anchor> choose_anchor(const Store& store, const std::vector<Literal>& flexible) {
  for (const Literal candidate : flexible) {
    const LabelIds& lacked = store.info(candidate.level).lacked;
    std::optional<LabelIds> common;
    for (const Literal other : flexible) {
      const VariableInfo& info = store.info(other.level);
      if (info.lacks(lacked)) continue;
      LabelIds narrowed;
      std::ranges::set_intersection(common ? *common : info.lacked, info.lacked, std::back_inserter(narrowed));
      common = std::move(narrowed);
    }
    if (!common) return Anchor{candidate, std::nullopt};
    LabelIds wider;
    std::ranges::set_union(lacked, *common, std::back_inserter(wider));
    if (wider.size() > lacked.size()) return Anchor{candidate, std::move(wider)};
  }
  return std::nullopt;
}

class Decomposition {
 public:
  Decomposition(Normaliser& normaliser, Anchor anchor)
      : normaliser_(normaliser),
        unknowns_(normaliser.unknowns()),
        store_(unknowns_.workspace().store),
        emptiness_(unknowns_.workspace().emptiness),
        anchor_(std::move(anchor)),
        info_(store_.info(anchor_.literal.level)) {}

  Alternatives run(const RecordClause& clause, const std::vector<Literal>& variables) {
    const Slots slots = clause.box.slots();
    Factors whole = factors({slots, clause.box.rest()});
    for (const auto [level, holds] : variables) {
      if (level == anchor_.literal.level) continue;
      const Type tag = store_.of_records(store_.literal(level).complemented_if(!holds));
      Type& side = store_.info(level).lacks(info_.lacked) ? whole.row : whole.fields;
      side = store_.meet(side, tag);
    }
    std::vector<Factors> removed;
    for (const Level atom : clause.negated) {
      if (!clause.box.visibly_disjoint(store_.atom(atom))) removed.push_back(factors(store_.atom(atom)));
    }
    return empty_if(whole, removed);
  }

 private:
  Factors factors(const RecordAtom& atom) {
    return {store_.of_records(store_.restricted_to(atom, info_.lacked)),
            store_.of_records(store_.without(atom, info_.lacked))};
  }

  // A record escapes each removed product by its fields or by its row.
  Alternatives empty_if(Factors whole, std::span<const Factors> removed) {
    require_stack();
    store_.meter().spend();
    if (emptiness_.empty(whole.fields) || emptiness_.empty(whole.row)) return always();
    if (removed.empty()) return product_empty_if(whole);
    const Factors next = removed.front();
    removed = removed.subspan(1);
    const Type shared = store_.meet(whole.fields, next.fields);
    if (emptiness_.empty(shared) || emptiness_.disjoint(whole.row, next.row)) return empty_if(whole, removed);

    Alternatives by_fields = empty_if({store_.minus(whole.fields, next.fields), whole.row}, removed);
    if (by_fields.empty()) return by_fields;
    const Type fields = unknowns_.rigid(shared) ? shared : whole.fields;
    return both(unknowns_, std::move(by_fields), empty_if({fields, store_.minus(whole.row, next.row)}, removed));
  }

  Alternatives product_empty_if(Factors product) {
    if (!anchor_.interpolant_lacks) return either(emptiness_, normaliser_.empty_if(product.fields), bound(product.row));
    const VariableInfo kind{Sort::Row, info_.name, *anchor_.interpolant_lacks};
    const Type interpolant = store_.of_variable(normaliser_.interpolant(product.fields, kind));
    Alternatives below = normaliser_.empty_if(store_.minus(product.fields, interpolant));
    return both(unknowns_, std::move(below), bound(store_.meet(product.row, interpolant)));
  }

  Alternatives bound(Type row) {
    const auto [variable, holds] = anchor_.literal;
    const Type top = store_.top(Sort::Row);
    return {ConstraintSet{{holds ? Bound{variable, kNothing, store_.minus(top, row)} : Bound{variable, row, top}}}};
  }

  Normaliser& normaliser_;
  Unknowns& unknowns_;
  Store& store_;
  Emptiness& emptiness_;
  Anchor anchor_;
  const VariableInfo& info_;
};

}  // namespace

Alternatives decompose(Normaliser& normaliser, const RecordClause& clause) {
  const Unknowns& unknowns = normaliser.unknowns();
  Store& store = unknowns.workspace().store;
  std::vector<Literal> variables;
  for (const Level level : clause.tagged) variables.push_back({level, true});
  for (const Level level : clause.untagged) variables.push_back({level, false});
  std::vector<Literal> flexible = variables;
  std::erase_if(flexible, [&](Literal literal) { return !unknowns.flexible(literal.level); });
  std::ranges::sort(flexible, [&](Literal a, Literal b) { return unknowns.precedes(a.level, b.level); });

  std::optional<Anchor> anchor = choose_anchor(store, flexible);
  if (anchor && (!anchor->interpolant_lacks || normaliser.overlap() == Overlap::Interpolate)) {
    return Decomposition(normaliser, std::move(*anchor)).run(clause, variables);
  }
  const Type tangled = store.of_records(diagram_of(store, clause));
  return unknowns.workspace().emptiness.empty(tangled) ? always() : Alternatives{ConstraintSet{{}, tangled}};
}

}  // namespace roworacle::optimized
