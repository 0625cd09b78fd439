#include "optimized/simplifier/covers.h"

#include <algorithm>

#include "optimized/simplifier/constants.h"
#include "reference/syntax/stack.h"

namespace roworacle::optimized {
namespace {

constexpr std::uint64_t kPolishSteps = 200'000;
constexpr std::size_t kMostMembersPolished = 64;

}  // namespace

Covers::Covers(Emptiness& emptiness) : emptiness_(emptiness), store_(emptiness.store()) { renew_allowance(); }

void Covers::renew_allowance() {
  const Budget& budget = store_.meter().budget();
  polish_ends_ = budget.spent() + std::min(kPolishSteps, budget.steps_left() / 4);
}

bool Covers::can_polish(std::size_t members) const {
  return members <= kMostMembersPolished && store_.meter().budget().spent() < polish_ends_;
}

bool Covers::affordably(absl::FunctionRef<bool()> question) {
  bool answer = false;
  if (can_polish()) emptiness_.attempt(polish_ends_ - store_.meter().budget().spent(), [&] { answer = question(); });
  return answer;
}

std::vector<Cube> Covers::cubes(Type type) {
  Clause variables;
  std::vector<Cube> found;
  cover(type, type, variables, found);
  return found;
}

// The recursion of Minato and Morreale: cover what needs the variable, then what needs its absence, then the rest.
// Returns the union of the cubes that it added, without `variables`.
Type Covers::cover(Type lower, Type upper, Clause& variables, std::vector<Cube>& cubes) {
  if (emptiness_.empty(lower)) return kNothing;
  require_stack();
  const Level top = std::max(store_.level(lower), store_.level(upper));
  if (top == kLeaf) {
    const auto is_type = [&](Level variable) { return store_.info(variable).sort == Sort::Type; };
    // `^f` is shorter than `^f & any`. But no type variable holds `absent`.
    const bool all =
        upper == kEverything && !variables.positive.empty() && std::ranges::none_of(variables.positive, is_type);
    const Type defined = leaf_between(store_.meet(lower, store_.any()), store_.meet(upper, store_.any()));
    const Type leaf = all ? kEverything : store_.join(defined, store_.meet(lower, store_.absent()));
    store_.meter().retain(sizeof(Cube) + (variables.positive.size() + variables.negative.size()) * sizeof(Level));
    cubes.push_back({variables, leaf});
    return leaf;
  }

  const auto side = [&](bool holds) {
    Levels& literals = holds ? variables.positive : variables.negative;
    literals.push_back(top);
    const Type needs_it = store_.minus(store_.cofactor(lower, top, holds), store_.cofactor(upper, top, !holds));
    const Type covered = cover(needs_it, store_.cofactor(upper, top, holds), variables, cubes);
    literals.pop_back();
    return covered;
  };
  const Type with = side(true);
  const Type without = side(false);
  const Type covered = store_.choose(top, with, without);
  const Type left = store_.minus(lower, covered);
  const Type rest =
      cover(store_.join(store_.cofactor(left, top, true), store_.cofactor(left, top, false)),
            store_.meet(store_.cofactor(upper, top, true), store_.cofactor(upper, top, false)), variables, cubes);
  return store_.join(covered, rest);
}

Type Covers::leaf_between(Type lower, Type upper) {
  if (lower == upper || lower == kNothing) return lower;
  if (upper == store_.any()) return upper;
  const Parts least = store_.parts(lower);
  const Parts most = store_.parts(upper);
  // Such a type is written as a complement.
  if (store_.constants().contains(least.constants, keys::kOther)) {
    const Type must_miss = store_.minus(store_.any(), upper);
    return store_.minus(store_.any(), leaf_between(must_miss, store_.minus(store_.any(), lower)));
  }
  // The upper bound may hold all arities, which no term lists.
  Parts chosen{.constants = constants_between(store_, least.constants, most.constants), .arities = least.arities};
  for (const Part part : {Part::Records, Part::Functions, Part::Tuples, Part::Conses}) {
    chosen[part] = part_between(part, least[part], most[part]);
  }
  return store_.leaf(chosen);
}

Edge Covers::part_between(Part part, Edge lower, Edge upper) {
  std::vector<Edge> members;
  for (const Clause& clause : clauses(part, lower, upper)) members.push_back(edge_of(clause));
  return store_.join_all(absl::MakeSpan(members));
}

std::vector<Clause> Covers::clauses(Part part, Edge lower, Edge upper) {
  std::vector<Clause> found;
  if (lower == kNothing) return found;
  const auto matters = [&](const Clause& clause) {
    return !included(part, edge_of(clause), lower == upper ? kNothing : ~lower);
  };
  // Most paths through a large union meet members that are disjoint.
  const auto viable = [&](const Clause& start) { return start.positive.size() < 2 || matters(start); };
  any_clause(store_, upper, viable, [&](const Clause& clause) {
    if (!matters(clause)) return false;
    store_.meter().retain(sizeof(Clause) + (clause.positive.size() + clause.negative.size()) * sizeof(Level));
    found.push_back(clause);
    return false;
  });
  if (!can_polish(found.size())) return found;

  std::vector<Edge> edges;
  for (Clause& clause : found) {
    drop_needless_literals(part, clause, upper);
    edges.push_back(edge_of(clause));
  }
  for (std::size_t i = found.size(); i-- > 0 && found.size() > 1 && can_polish();) {
    std::vector<Edge> others = edges;
    others[i] = kNothing;
    const Edge own = store_.meet(edges[i], lower);
    if (!affordably([&] { return included(part, own, store_.join_all(absl::MakeSpan(others))); })) continue;
    found.erase(found.begin() + static_cast<std::ptrdiff_t>(i));
    edges.erase(edges.begin() + static_cast<std::ptrdiff_t>(i));
  }
  return found;
}

void Covers::drop_needless_literals(Part part, Clause& clause, Edge upper) {
  for (Levels* literals : {&clause.negative, &clause.positive}) {
    for (std::size_t i = 0; i < literals->size() && can_polish();) {
      const Level literal = (*literals)[i];
      literals->erase(literals->begin() + i);
      const bool needless = affordably([&] { return included(part, edge_of(clause), upper); });
      if (!needless) literals->insert(literals->begin() + i++, literal);
    }
  }
}

Edge Covers::edge_of(const Clause& clause) {
  const Edge positive = store_.all_of(clause.positive, true);
  return store_.meet(positive, store_.all_of(clause.negative, false));
}

bool Covers::included(Part part, Edge left, Edge right) {
  return emptiness_.empty(store_.of_part(part, store_.minus(left, right)));
}

}  // namespace roworacle::optimized
