// The simplifier's terms for the atoms of each part.
#include <algorithm>
#include <ranges>

#include "optimized/emptiness/lengths.h"
#include "optimized/simplifier/simplifier.h"

namespace roworacle::optimized {

Term Simplifier::values_term(Type field) { return below_constructor(store_.meet(field, store_.any())); }

Tail Simplifier::tail_of(Type unlisted) {
  Emptiness& emptiness = workspace_.emptiness;
  if (emptiness.subtype(unlisted, store_.absent())) return Tail::closed();
  return emptiness.empty(~unlisted) ? Tail::open() : Tail::with_rest(values_term(unlisted));
}

void Simplifier::add_functions(Edge functions, std::size_t arity, std::vector<Term>& members) {
  const auto arrows = [&](const Levels& levels) {
    std::vector<Term> found;
    for (const Level level : levels | std::views::reverse) {
      const Type domain = store_.at(store_.atom(level), kArgument);
      std::vector<Term> parameters;
      if (arity == 1) {
        parameters.push_back(below_constructor(domain));
      } else if (domain == kNothing) {
        // A substitution that empties one parameter can leave nothing of their tuple.
        parameters.assign(arity, terms_.none());
      } else {
        for (const Slot& slot : store_.atom(store_.level(store_.parts(domain).tuples)).slots) {
          parameters.push_back(below_constructor(store_.resolve(slot.link)));
        }
      }
      found.push_back(
          terms_.arrow_of(std::move(parameters), below_constructor(~store_.at(store_.atom(level), kResult))));
    }
    return found;
  };
  for (const Clause& clause : covers_.clauses(Part::Functions, functions, functions)) {
    std::vector<Term> kept = arrows(clause.positive);
    if (kept.empty()) kept.push_back(terms_.arrow_of(std::vector(arity, terms_.none()), terms_.any()));
    members.push_back(combination(std::move(kept), arrows(clause.negative)));
  }
}

Term Simplifier::shape_term(const Shape& shape, const LabelIds* lacked) {
  std::vector<Term> kept;
  // A field of an open record is written beside the first row variable that lacks its label.
  Slots unwritten = shape.slots;
  const bool open = shape.rest == Rest::Open;
  for (const Level variable : shape.tagged | std::views::reverse) {
    kept.push_back(atom_term(open ? RecordAtom{unwritten} : RecordAtom{}, lacked, variable));
    if (!open) continue;
    const auto written =
        std::ranges::remove_if(unwritten, [&](const Slot& slot) { return store_.info(variable).lacks({slot.label}); });
    unwritten.erase(written.begin(), written.end());
  }
  const auto says_something = [&](const Slot& slot) {
    return workspace_.emptiness.inhabited(~store_.resolve(slot.link));
  };
  if (kept.empty() || !open || std::ranges::any_of(unwritten, says_something)) {
    kept.push_back(atom_term({unwritten, shape.rest}, lacked));
  }

  std::vector<Term> removed;
  for (const Level variable : shape.untagged | std::views::reverse) removed.push_back(atom_term({}, lacked, variable));
  for (const Level atom : shape.removed | std::views::reverse) removed.push_back(atom_term(store_.atom(atom), lacked));
  return combination(std::move(kept), std::move(removed));
}

Term Simplifier::atom_term(const RecordAtom& atom, const LabelIds* lacked, Level tail) {
  LabelIds listed;
  if (tail != kLeaf) {
    listed = store_.info(tail).lacked;
  } else {
    for (const Slot& slot : atom.slots) {
      const Type field = store_.resolve(slot.link);
      if (!workspace_.emptiness.equivalent(field, store_.unlisted(atom.rest))) listed.push_back(slot.label);
    }
  }
  store_.meter().retain(listed.size() * sizeof(Field));
  std::vector<Field> fields;
  for (const LabelId label : listed) {
    if (lacked != nullptr && std::ranges::binary_search(*lacked, label)) continue;
    fields.push_back({store_.labels().name(label), below_constructor(store_.at(atom, label))});
  }

  const Type other_keys = store_.unlisted(atom.rest, kOtherKeys);
  std::vector<DomainField> domains;
  for (const KeyDomain domain : kKeyDomains) {
    const Type field = store_.unlisted(atom.rest, class_of(domain));
    if (!workspace_.emptiness.equivalent(field, other_keys)) domains.push_back({domain, values_term(field)});
  }
  Tail written = tail != kLeaf ? Tail::of(store_.info(tail).name) : tail_of(other_keys);
  if (lacked == nullptr) return terms_.record(std::move(fields), std::move(written), std::move(domains));
  Labels names;
  for (const LabelId label : *lacked) names.push_back(store_.labels().name(label));
  std::ranges::sort(names);
  return terms_.row(std::move(names), std::move(fields), std::move(written), std::move(domains));
}

void Simplifier::add_tuples(Edge tuples, std::vector<Term>& members) {
  for (const Shape& shape : shapes_of(workspace_.emptiness, covers_, Part::Tuples, tuples)) {
    std::vector<Term> kept;
    add_lengths(shape.atom(), kept);
    std::vector<Term> removed;
    for (const Level atom : shape.removed | std::views::reverse) add_lengths(store_.atom(atom), removed);
    if (!removed.empty()) kept = {combination({terms_.union_of(std::move(kept))}, std::move(removed))};
    members.insert(members.end(), kept.begin(), kept.end());
  }
}

// An atom whose last positions are optional is a union of tuples of several lengths.
void Simplifier::add_lengths(const RecordAtom& atom, std::vector<Term>& members) {
  Emptiness& emptiness = workspace_.emptiness;
  const Type unlisted = store_.unlisted(atom.rest);
  auto [least, listed] = lengths_of(store_, atom);
  while (listed > least && emptiness.equivalent(store_.at(atom, position(listed - 1)), unlisted)) --listed;
  std::vector<Term> components;
  for (; components.size() < listed; store_.meter().spend()) {
    if (components.size() >= least) {
      store_.meter().retain(components.size() * sizeof(Term));
      members.push_back(terms_.tuple(components));
    }
    const Type field = store_.at(atom, position(components.size()));
    if (emptiness.subtype(field, store_.absent())) return;
    components.push_back(values_term(field));
  }
  members.push_back(terms_.tuple(std::move(components), tail_of(unlisted)));
}

// `[]`, if it is among the members, joins each proper list.
void Simplifier::add_cells(Edge conses, std::vector<Term>& members) {
  if (conses == kNothing) return;
  const Term empty = terms_.make(EmptyList{});
  const bool has_empty = std::ranges::count(members, empty) != 0;
  for (const Shape& shape : shapes_of(workspace_.emptiness, covers_, Part::Conses, conses)) {
    Term kept = cell_term(shape.atom());
    std::vector<Term> removed;
    for (const Level atom : shape.removed | std::views::reverse) removed.push_back(cell_term(store_.atom(atom)));
    if (const auto* list = kept->as<NonemptyList>(); list != nullptr && list->last == empty && has_empty) {
      kept = terms_.make(List{list->item});
      std::erase(members, empty);
    }
    members.push_back(combination({kept}, std::move(removed)));
  }
}

// Cells are a list when they are just the cells among their own tails.
Term Simplifier::cell_term(const RecordAtom& atom) {
  const Type head = store_.at(atom, kHead);
  const Type tail = store_.meet(store_.at(atom, kTail), store_.any());
  const Type all = store_.of_part(Part::Conses, kEverything);
  const Type own = store_.of_part(Part::Conses, store_.cons(Link::to(head), Link::to(tail)));
  const bool is_list = store_.is_recursive(tail) &&
                       covers_.affordably([&] { return workspace_.emptiness.equivalent(own, store_.meet(tail, all)); });
  const Term item = values_term(head);
  if (!is_list) return terms_.cons(item, below_constructor(tail));
  // The cells of `last` do not count, so it has them all where that spares it a complement.
  const Type last = store_.minus(tail, all);
  const bool is_complement =
      store_.is_leaf(last) && store_.constants().contains(store_.parts(last).constants, keys::kOther);
  return terms_.make(NonemptyList{item, below_constructor(is_complement ? store_.join(last, all) : last)});
}

}  // namespace roworacle::optimized
