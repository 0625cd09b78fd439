// A link says that one of two or three inclusions holds, by the law that `{a: s, b: t} <= {a: u, b: any} | {a: any, b:
// v}` just when `s <= u` or `t <= v`. Each variable stands for a set of three basic types, so the truth of an inclusion
// under the planted solution is a matter of bits.
#include "fuzz/generators/families/tallying/chains.h"

#include <string>
#include <utility>
#include <vector>

#include "fuzz/generators/drawing/types.h"

namespace roworacle::fuzz {
namespace {

using Bits = std::size_t;
constexpr std::size_t kBasics = 3;
constexpr Bits kAllBits = (Bits{1} << kBasics) - 1;

// A term, and its value under the planted solution.
struct Valued {
  Term term;
  Bits bits;
};

struct Way {
  Valued lower;
  Valued upper;

  bool holds() const { return (lower.bits & ~upper.bits) == 0; }
};

Valued constant(Terms& terms, Bits bits) {
  std::vector<Term> members;
  for (std::size_t i = 0; i < kBasics; ++i) {
    if ((bits >> i & 1U) != 0) members.push_back(terms.make(static_cast<Basic>(i)));
  }
  return {terms.union_of(std::move(members)), bits};
}

Way draw_way(Workbench& bench, Valued variable, Valued neighbour) {
  const Bits bit = Bits{1} << bench.below(kBasics);
  switch (bench.weighted({3, 3, 2})) {
    case 0: return {constant(bench.terms, bit), variable};
    case 1: return {variable, constant(bench.terms, kAllBits ^ bit)};
    default: return {variable, neighbour};
  }
}

// It holds under the planted solution.
Way draw_true_way(Workbench& bench, Valued variable, Valued neighbour) {
  if (const Way way = draw_way(bench, variable, neighbour); way.holds()) return way;
  const Valued value = constant(bench.terms, variable.bits);
  return bench.chance(50) ? Way{value, variable} : Way{variable, value};
}

Relation one_of(Workbench& bench, std::vector<Way> ways, const Tail& tail) {
  Terms& terms = bench.terms;
  if (ways.size() == 1) return {ways[0].lower.term, Comparison::Subtype, ways[0].upper.term};
  bench.shuffle(ways);
  std::vector<Field> lowers;
  lowers.reserve(ways.size());
  for (const Way& way : ways) lowers.push_back({"k" + std::to_string(lowers.size()), way.lower.term});
  std::vector<Term> members;
  for (std::size_t i = 0; i < ways.size(); ++i) {
    std::vector<Field> fields = lowers;
    for (std::size_t j = 0; j < ways.size(); ++j) fields[j].type = i == j ? ways[i].upper.term : terms.any();
    members.push_back(terms.record(std::move(fields), tail));
  }
  return {terms.record(std::move(lowers), tail), Comparison::Subtype, terms.union_of(std::move(members))};
}

// Adds a chain of variables that no other constraint has. A slipped one is tied down at more places, rightly or not.
void add_chain(Workbench& bench, std::size_t length, bool slipped, Tally& tally, Substitution& solution) {
  std::vector<Valued> variables(length);
  for (Valued& variable : variables) {
    const Variable name{Sort::Type, "link" + std::to_string(solution.size())};
    variable = {bench.terms.make(name), bench.between(1, kAllBits)};
    solution.push_back({name, constant(bench.terms, variable.bits).term});
  }
  bench.shuffle(variables);
  const Tail tail = draw_plain_tail(bench);
  for (std::size_t i = 0; i < length; ++i) {
    Valued first = variables[i];
    Valued second = variables[(i + 1) % length];
    if (bench.chance(65)) tally.constraints.push_back(one_of(bench, {draw_true_way(bench, first, second)}, tail));
    if (slipped && bench.chance(60)) tally.constraints.push_back(one_of(bench, {draw_way(bench, first, second)}, tail));
    if (bench.chance(50)) std::swap(first, second);
    std::vector<Way> ways{draw_true_way(bench, first, second), draw_way(bench, second, first)};
    if (bench.chance(20)) ways.push_back(draw_way(bench, bench.pick(variables), first));
    tally.constraints.push_back(one_of(bench, std::move(ways), tail));
  }
}

}  // namespace

Case draw_chains(Workbench& bench, std::shared_ptr<Terms> store) {
  Tally tally;
  Substitution solution;
  const bool slipped = bench.chance(30);
  const std::size_t chains = 1 + bench.weighted({3, 2});
  for (std::size_t i = 0; i < chains; ++i) add_chain(bench, bench.between(2, 6 / chains), slipped, tally, solution);
  bench.shuffle(tally.constraints);
  Case made = small_is_easy({std::move(tally), std::move(store)}, "tally-chains");
  if (!slipped) made.planted = std::move(solution);
  return made;
}

}  // namespace roworacle::fuzz
