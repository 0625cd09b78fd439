// A list, the rest of a tuple and a key domain each give one type to any number of parts. They do not commute with a
// union as a product does, and a witness may need more parts than any type writes out.
#include <algorithm>
#include <bit>
#include <cstdint>
#include <utility>
#include <vector>

#include "fuzz/generators/drawing/types.h"
#include "fuzz/generators/families/relations/families.h"
#include "fuzz/generators/rewriting/equivalence.h"
#include "fuzz/generators/rewriting/graph.h"
#include "fuzz/generators/rewriting/slip.h"
#include "reference/syntax/traversal.h"

namespace roworacle::fuzz {
namespace {

// A few of the case's leaves. A set of them is a bit mask.
class Items {
 public:
  Items(Workbench& bench, std::size_t most) : bench_(bench), items_(bench.vocabulary.leaves) {
    bench.shuffle(items_);
    items_.resize(std::min(most, items_.size()));
  }

  std::size_t count() const { return items_.size(); }
  unsigned all() const { return (1U << count()) - 1; }
  unsigned draw_some() const { return static_cast<unsigned>(bench_.between(1, all())); }

  Term type_of(unsigned set) const {
    std::vector<Term> members;
    for (std::size_t i = 0; i < count(); ++i) {
      if (((set >> i) & 1) != 0) members.push_back(items_[i]);
    }
    return bench_.terms.union_of(std::move(members));
  }

 private:
  Workbench& bench_;
  std::vector<Term> items_;
};

// One of the constructors that the case has, with a hole for the type of its many parts.
class Collection {
 public:
  explicit Collection(Workbench& bench) : bench_(bench) {
    Terms& terms = bench.terms;
    const Term hole = terms.any();
    const auto weight = [&](Feature feature, std::uint32_t share) { return bench.has(feature) ? share : 0; };
    switch (bench.weighted({weight(Feature::Lists, 3), weight(Feature::Lists, 1) + weight(Feature::ImproperLists, 2),
                            weight(Feature::TupleRests, 3), weight(Feature::KeyDomains, 5),
                            weight(Feature::RecordRests, 2)})) {
      case 0: model_ = bench.list(hole); break;
      case 1: model_ = terms.make(NonemptyList{hole, draw_list_end(bench)}); break;
      case 2: model_ = terms.tuple({}, Tail::with_rest(hole)); break;
      case 3: {
        const Tail tail = draw_plain_tail(bench);
        model_ = terms.record({}, tail, {{draw_key_domain(bench), hole}});
        break;
      }
      default: model_ = terms.record({}, Tail::with_rest(hole));
    }
  }

  Term of(Term item) const { return with_operand(bench_.terms, model_, 0, item); }

  // Those of its elements that have `count` parts, which is 1 to 3. Null when the features cannot say that.
  Term exactly(std::size_t count, Term item) const {
    if (model_->is<Tuple>()) return bench_.tuple(std::vector(count, item), Tail::closed());
    if (const Row* row = row_of(model_)) {
      if (!bench_.has(Feature::Records) || (!row->domains.empty() && row->find(KeyDomain::Atom) == nullptr))
        return nullptr;
      const Vocabulary& names = bench_.vocabulary;
      std::vector<Field> fields = {{names.labels[0], item}, {names.labels[1], item}, {names.spare_label, item}};
      fields.resize(count);
      return bench_.terms.record(std::move(fields), Tail::closed());
    }
    Term chain = model_->is<List>() ? bench_.empty_list() : model_->as<NonemptyList>()->last;
    for (std::size_t i = 0; i < count; ++i) chain = bench_.cons(item, chain);
    return chain;
  }

 private:
  Workbench& bench_;
  Term model_ = nullptr;
};

// Takes some members of the right side from the left side instead.
Sides against_union(Workbench& bench, Term left, std::vector<Term> members) {
  bench.shuffle(members);
  const auto kept = static_cast<std::ptrdiff_t>(bench.has_difference() && bench.chance(50) ? bench.below(members.size())
                                                                                           : members.size());
  std::vector<Term> removed(members.begin() + kept, members.end());
  members.erase(members.begin() + kept, members.end());
  if (!removed.empty()) left = bench.terms.make(Difference{left, std::move(removed)});
  return {left, bench.terms.union_of(std::move(members))};
}

}  // namespace

// The members allow each choice of `mixed` items, so only an element with more parts than that escapes them all.
Sides mixtures(Workbench& bench) {
  const Items items(bench, 2 + bench.weighted({4, 5, 1}));
  const Collection collection(bench);
  const auto of_set = [&](unsigned set) { return collection.of(items.type_of(set)); };
  const std::size_t mixed = bench.between(1, std::min<std::size_t>(items.count() - 1, 2));
  std::vector<Term> members;
  for (unsigned set = 1; set < items.all(); ++set) {
    if (std::cmp_equal(std::popcount(set), mixed)) members.push_back(of_set(set));
  }
  const Term whole = of_set(items.all());
  switch (bench.weighted({2, 4, 4, 2})) {
    case 0: return against_union(bench, whole, std::move(members));
    case 1: {
      const Term few = collection.exactly(mixed + bench.weighted({3, 2}), items.type_of(items.all()));
      if (few != nullptr) return against_union(bench, few, std::move(members));
      members.back() = draw_equivalent(bench, whole, kType, 1);
      return perhaps_slip(bench, against_union(bench, whole, std::move(members)));
    }
    case 2: {
      const Term left = draw_combination(bench, {of_set(items.draw_some()), of_set(items.draw_some())});
      return {left, draw_combination(bench, {of_set(items.draw_some()), bench.pick(members)})};
    }
    default:
      return near_border(bench, draw_combination(bench, {whole, bench.terms.union_of(std::move(members))}), kType);
  }
}

// The sequences of each length up to some, and those that are longer, make up all. Often one length is missing.
Sides lengths(Workbench& bench) {
  const bool has_tuples =
      bench.has(Feature::Tuples) && (bench.has(Feature::OpenTuples) || bench.has(Feature::TupleRests));
  const bool cells = !has_tuples || (bench.has(Feature::Cons) && bench.has(Feature::Lists) && bench.chance(35));
  const bool open = !cells && (!bench.has(Feature::TupleRests) || (bench.has(Feature::OpenTuples) && bench.chance(50)));
  const Term item = open ? bench.terms.any() : draw_type(bench, bench.between(1, 3));
  const auto sequence = [&](std::size_t length, bool or_longer) {
    if (!cells) {
      const Tail tail = !or_longer ? Tail::closed() : open ? Tail::open() : Tail::with_rest(item);
      return bench.terms.tuple(std::vector(length, item), tail);
    }
    Term chain = or_longer ? bench.list(item) : bench.empty_list();
    for (std::size_t i = 0; i < length; ++i) chain = bench.cons(item, chain);
    return chain;
  };
  const std::size_t shortest = bench.weighted({5, 3, 1});
  const std::size_t longest = shortest + bench.between(1, 3);
  std::vector<Term> members = {sequence(longest, true)};
  for (std::size_t length = shortest; length < longest; ++length) members.push_back(sequence(length, false));
  Term& flawed = members[bench.below(members.size())];
  switch (bench.weighted({4, 2, 2, 2, 2})) {
    case 1: flawed = draw_equivalent(bench, flawed, kType, 1); break;
    case 2: flawed = sequence(longest + 1, bench.chance(50)); break;
    case 3: flawed = draw_slip(bench, flawed, kType); break;
    case 4: flawed = draw_subtype(bench, flawed, kType); break;
    default: break;
  }
  return against_union(bench, sequence(shortest, true), std::move(members));
}

// A label is a key of `[atom]` and of the rest, except in a record that lists it.
Sides label_or_domain(Workbench& bench) {
  Terms& terms = bench.terms;
  const Items items(bench, bench.between(2, 3));
  const Tail plain = draw_plain_tail(bench);
  const auto record = [&](std::uint32_t widest, std::uint32_t keyed) {
    const auto type = [&] { return items.type_of(bench.chance(widest) ? items.all() : items.draw_some()); };
    Row row{.tail = plain};
    for (const Label& label : {bench.vocabulary.labels[0], bench.vocabulary.labels[1]}) {
      if (!bench.chance(40)) continue;
      const Term field = type();
      row.fields.push_back(
          {label, bench.has(Feature::OptionalFields) && bench.chance(60) ? terms.optional(field) : field});
    }
    if (bench.chance(keyed)) {
      const bool rest = !bench.has(Feature::KeyDomains) || (bench.has(Feature::RecordRests) && bench.chance(25));
      if (rest) row.tail = Tail::with_rest(type());
      if (!rest) row.domains = {{KeyDomain::Atom, type()}};
    }
    return terms.record(std::move(row.fields), row.tail, std::move(row.domains));
  };
  const Term left = record(20, 70);
  std::vector<Term> members(bench.between(1, 3));
  for (Term& member : members) member = record(65, 90);
  return against_union(bench, left, std::move(members));
}

// An empty operand empties a tuple or a cell, but leaves `[]` of a list and `{}` of a key domain.
Sides hidden_emptiness(Workbench& bench) {
  const Term empty = draw_empty(bench, kType);
  const Term inner = bench.chance(30) ? draw_slip(bench, empty, kType) : empty;
  Term outer = draw_around(bench, inner, nullptr);
  if (bench.chance(25)) outer = draw_around(bench, outer, nullptr);
  const Term shown = bench.checked(replace_everywhere(bench.terms, outer, inner, bench.terms.none()));
  return {outer, shown != nullptr && bench.chance(45) ? shown : bench.terms.none()};
}

}  // namespace roworacle::fuzz
