#include "fuzz/generators/families/relations/junctions.h"

#include <cstdint>
#include <string>
#include <utility>
#include <vector>

#include "fuzz/generators/drawing/types.h"
#include "fuzz/generators/rewriting/graph.h"

namespace roworacle::fuzz {
namespace {

// A member is the union of its guards in an intersection, and their intersection in a union.
using Member = std::vector<Term>;
struct Junction {
  bool is_union;
  std::vector<Member> members;
  bool keeps_order = false;
};

Term write(Workbench& bench, Junction junction) {
  Terms& terms = bench.terms;
  std::vector<Term> members;
  members.reserve(junction.members.size());
  for (Member& member : junction.members)
    members.push_back(junction.is_union ? terms.intersection_of(std::move(member)) : terms.union_of(std::move(member)));
  if (!junction.keeps_order) bench.shuffle(members);
  return junction.is_union ? terms.union_of(std::move(members)) : terms.intersection_of(std::move(members));
}

// What the members are made of. They share a few guards, so they overlap, and each may have a variable of its own.
class Guards {
 public:
  // Unless it is null, `hole` stands in some fields.
  Guards(Workbench& bench, Term hole)
      : bench_(bench),
        terms_(bench.terms),
        tail_(bench.has(Feature::OpenRecords) ? Tail::open() : Tail::closed()),
        own_percent_(bench.chance(50) ? 90 : 0),
        negated_percent_(bench.has(Feature::Negation) && bench.chance(50) ? 30 : 0),
        shared_(bench.between(5, 14)) {
    for (Term& guard : shared_) guard = draw_shared(hole);
  }

  Term shared() {
    const Term guard = bench_.pick(shared_);
    return bench_.chance(negated_percent_) ? terms_.complement(guard) : guard;
  }

  Member draw_member() {
    Member member{shared(), bench_.chance(own_percent_) ? draw_own() : shared()};
    if (bench_.chance(35)) member.push_back(shared());
    return member;
  }

  Junction draw_junction(std::size_t size) {
    Junction junction{bench_.chance(40), std::vector<Member>(size)};
    for (Member& member : junction.members) member = draw_member();
    return junction;
  }

  // A junction becomes a guard of later ones, as it is or in a field.
  void nest() {
    const Term inner = write(bench_, draw_junction(bench_.between(9, 11)));
    shared_.push_back(bench_.chance(40) ? terms_.record({{bench_.vocabulary.labels[0], inner}}, tail_) : inner);
  }

 private:
  Term leaf() { return bench_.pick(bench_.vocabulary.leaves); }

  Term draw_shared(Term hole) {
    const Label label = "k" + std::to_string(bench_.below(8));
    switch (bench_.weighted({12, 2, bench_.has(Feature::Arrows) ? 2U : 0U, hole != nullptr ? 6U : 0U})) {
      case 0: return terms_.record({{label, leaf()}}, tail_);
      case 1: return draw_type(bench_, 2);
      case 2: return draw_arrow(bench_, 1, 3);
      default: return terms_.record({{label, hole}}, tail_);
    }
  }

  Term draw_own() {
    Vocabulary& names = bench_.vocabulary;
    const auto weight = [&](Feature feature) { return bench_.has(feature) ? 20U : 0U; };
    const std::string name = "own" + std::to_string(owned_++);
    const Label& label = names.labels[0];
    switch (bench_.weighted(
        {1, weight(Feature::TypeVariables), weight(Feature::FieldVariables), 2 * weight(Feature::RowVariables)})) {
      case 1: return names.type_variables.emplace_back(terms_.variable(Sort::Type, name));
      case 2:
        return terms_.record({{label, names.field_variables.emplace_back(terms_.variable(Sort::Field, name))}}, tail_);
      case 3:
        names.row_variables.push_back({name, {label}});
        return terms_.record({{label, bench_.chance(70) ? terms_.any() : leaf()}}, Tail::of(name));
      default: return shared();
    }
  }

  Workbench& bench_;
  Terms& terms_;
  Tail tail_;
  std::uint32_t own_percent_;
  // Negated guards make many members follow from the others, and a slip in one of those changes nothing.
  std::uint32_t negated_percent_;
  std::size_t owned_ = 0;
  std::vector<Term> shared_;
};

// A member gains a copy with one more guard, which it absorbs, or is cut in two by that guard.
void restate(Workbench& bench, Guards& guards, Junction& junction) {
  const std::size_t place = bench.below(junction.members.size());
  const Term guard = guards.shared();
  junction.members.push_back(junction.members[place]);
  junction.members.back().push_back(guard);
  if (bench.has(Feature::Negation) && bench.chance(70))
    junction.members[place].push_back(bench.terms.complement(guard));
}

void slip(Workbench& bench, Guards& guards, Junction& junction) {
  bench.shuffle(junction.members);
  Member& member = junction.members.back();
  switch (bench.weighted({2, 1, 1})) {
    case 0: junction.members.pop_back(); break;
    case 1: member.pop_back(); break;
    default: member.front() = guards.shared();
  }
}

// Every member gains a guard, so each follows from the junction and none is shared with it. A stranger may then stand
// first or last, where a loop over the members is most likely to miss it.
Junction draw_consequence(Workbench& bench, Guards& guards, Junction junction) {
  bench.shuffle(junction.members);
  for (Member& member : junction.members) member.push_back(guards.shared());
  if (bench.chance(70)) {
    const Member stranger = guards.draw_member();
    (bench.chance(50) ? junction.members.front() : junction.members.back()) = stranger;
  }
  junction.keeps_order = true;
  return junction;
}

// The same junction nearly, a single member or a junction that may follow from it, or another junction.
Junction draw_counterpart(Workbench& bench, Guards& guards, const Junction& junction) {
  switch (bench.weighted({5, 2, 3, 1})) {
    case 0: {
      Junction copy = junction;
      for (std::size_t edits = bench.between(1, 3); edits > 0; --edits) restate(bench, guards, copy);
      if (bench.chance(65)) slip(bench, guards, copy);
      return copy;
    }
    case 1: return {junction.is_union, {{bench.pick(junction.members).front(), guards.shared()}}};
    case 2: return draw_consequence(bench, guards, junction);
    default: return guards.draw_junction(bench.between(9, 12));
  }
}

// Puts both sides at the same place in a constructor.
Sides enclose(Workbench& bench, const Sides& sides) {
  Terms& terms = bench.terms;
  const auto weight = [&](Feature feature) { return bench.has(feature) ? 2U : 0U; };
  const std::size_t form =
      bench.weighted({3, weight(Feature::OptionalFields), weight(Feature::Arrows), weight(Feature::Tuples),
                      weight(Feature::Lists), weight(Feature::Recursion)});
  const std::vector<Label>& labels = bench.vocabulary.labels;
  const Tail tail = draw_plain_tail(bench);
  const Term leaf = bench.pick(bench.vocabulary.leaves);
  const auto around = [&](Term side) {
    switch (form) {
      case 0: return terms.record({{labels[0], side}, {labels[1], leaf}}, tail);
      case 1: return terms.record({{labels[0], terms.optional(side)}}, tail);
      case 2: return terms.arrow(leaf, side);
      case 3: return terms.tuple({leaf, side});
      case 4: return bench.list(side);
      default: break;
    }
    const Term chain = terms.declare_recursion();
    Terms::define_recursion(chain, terms.union_of({leaf, terms.record({{labels[0], side}, {labels[1], chain}}, tail)}));
    return chain;
  };
  return {around(sides.left), around(sides.right)};
}

}  // namespace

Term draw_long_union(Workbench& bench) {
  Guards guards(bench, nullptr);
  Junction junction = guards.draw_junction(bench.between(10, 12));
  junction.is_union = true;
  return write(bench, std::move(junction));
}

Sides junctions(Workbench& bench) {
  Terms& terms = bench.terms;
  const Term hole = bench.has(Feature::Recursion) && bench.chance(25) ? terms.variable(Sort::Type, "hole") : nullptr;
  Guards guards(bench, hole);
  if (bench.chance(20)) guards.nest();
  const Junction junction = guards.draw_junction(bench.chance(15) ? bench.between(17, 40) : bench.between(9, 16));
  const Junction counterpart = draw_counterpart(bench, guards, junction);
  const auto tied = [&](Term body) {
    if (hole == nullptr) return body;
    const Term recursion = terms.declare_recursion();
    Terms::define_recursion(recursion, replace_everywhere(terms, body, hole, recursion));
    return recursion;
  };
  Sides sides{tied(write(bench, junction)), tied(write(bench, counterpart))};
  if (junction.is_union != bench.chance(25)) std::swap(sides.left, sides.right);
  if (bench.chance(35)) sides = enclose(bench, sides);
  sides.nearly_equivalent = counterpart.members.size() > 1;
  return sides;
}

}  // namespace roworacle::fuzz
