#include "optimized/emptiness/junctions/cubes.h"

#include <ranges>

#include "optimized/emptiness/record_clauses.h"
#include "reference/syntax/stack.h"

namespace roworacle::optimized {
namespace {

class CubeWalk {
 public:
  CubeWalk(Store& store, absl::FunctionRef<bool(const PartialCube&)> accept) : store_(store), accept_(accept) {}

  // As in a ClauseWalk, a literal is left out where its branch implies the other one.
  bool walk(Type type) {
    if (type == kNothing) return false;
    require_stack();
    store_.meter().spend();
    if (store_.is_leaf(type)) return walk_parts(store_.parts(type));
    const Level level = store_.level(type);
    const Type high = store_.high(type);
    const Type low = store_.low(type);
    if (store_.implies(low, high)) return walk(low) || walk_under({level, true}, high);
    if (store_.implies(high, low)) return walk(high) || walk_under({level, false}, low);
    return walk_under({level, false}, low) || walk_under({level, true}, high);
  }

 private:
  bool walk_under(Literal literal, Type type) {
    path_.push_back(literal);
    const bool accepted = walk(type);
    path_.pop_back();
    return accepted;
  }

  bool walk_parts(const Parts& parts) {
    if (!parts.constants.empty() && offer(store_.leaf({parts.constants}))) return true;
    return std::ranges::any_of(kParts, [&](Part part) {
      if (part == Part::Functions || part == Part::Arities) {
        return any_clause(store_, parts[part], [&](const Clause& clause) {
          const Edge arrows = store_.meet(store_.all_of(clause.positive, true), store_.all_of(clause.negative, false));
          return offer(store_.of_part(part, arrows));
        });
      }
      // The lengths of tuples are left to the search in each cube.
      return any_record_clause(
          store_, part == Part::Tuples ? Part::Records : part, parts[part],
          [&](RecordClause& clause) { return offer(store_.of_part(part, diagram_of(store_, clause))); });
    });
  }

  bool offer(Type leaf) {
    PartialCube cube{leaf, {}};
    store_.meter().spend(path_.size());
    for (const auto [level, holds] : path_ | std::views::reverse) {
      if (store_.is_junction(level)) {
        cube.junctions.push_back({level, holds});
      } else {
        cube.plain = holds ? store_.choose(level, cube.plain, kNothing) : store_.choose(level, kNothing, cube.plain);
      }
    }
    return accept_(cube);
  }

  Store& store_;
  absl::FunctionRef<bool(const PartialCube&)> accept_;
  absl::InlinedVector<Literal, 8> path_;
};

}  // namespace

bool any_cube(Store& store, Type type, absl::FunctionRef<bool(const PartialCube&)> accept) {
  return CubeWalk(store, accept).walk(type);
}

}  // namespace roworacle::optimized
