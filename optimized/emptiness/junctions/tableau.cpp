#include "optimized/emptiness/junctions/tableau.h"

#include <absl/container/flat_hash_set.h>

#include <algorithm>
#include <bit>
#include <optional>
#include <vector>

#include "optimized/emptiness/junctions/cubes.h"
#include "optimized/emptiness/junctions/propagation.h"
#include "reference/syntax/stack.h"

namespace roworacle::optimized {
namespace {

// How many related members are compared before the search commits to one, and up to how many cubes each is counted.
constexpr std::size_t kLookahead = 32;
constexpr std::size_t kMostCubesCounted = 4;
// A branch that has taken in so many members without a conflict is likely to have an element.
constexpr std::size_t kFirstLeap = 8;
constexpr std::size_t kRoundsOfALeap = 4;

class Tableau {
 public:
  Tableau(Emptiness& emptiness, Type root)
      : emptiness_(emptiness), store_(emptiness.store()), specimens_(emptiness.specimens()), root_(root) {}

  const Specimen* run() {
    any_cube(store_, root_, [&](const PartialCube& cube) { return enter(cube, {cube.plain, 0}); });
    return found_;
  }

 private:
  // A type that the branch has taken in, and how far it is from the start in the graph of shared features.
  struct Lead {
    Type type;
    std::size_t distance;
  };
  struct Taken {
    Lead lead;
    // Found when they are first needed.
    std::optional<std::vector<Feature>> features;
  };
  struct Choice {
    Lead member;
    std::size_t cubes;
  };
  struct Relatives {
    absl::Span<const Type> members;
    std::size_t distance;
  };

  bool enter(const PartialCube& cube, Lead lead) {
    require_stack();
    const std::size_t owed = owed_.size();
    for (const Literal literal : cube.junctions) {
      if (!is_on_branch(literal)) owed_.push_back(literal);
    }
    leads_.push_back({lead});
    const bool is_new = taken_in_.insert(lead.type).second;
    const auto is_contradicted = [&](Literal literal) { return is_on_branch({literal.level, !literal.holds}); };
    const bool found = std::ranges::none_of(cube.junctions, is_contradicted) && extend(cube.plain);
    if (is_new) taken_in_.erase(lead.type);
    leads_.pop_back();
    owed_.resize(owed);
    return found;
  }

  bool is_on_branch(Literal literal) const {
    store_.meter().spend(owed_.size() / 8);
    return std::ranges::find(owed_, literal) != owed_.end();
  }

  bool extend(Type cube) {
    const Specimen* specimen = emptiness_.find(cube);
    if (specimen == nullptr) return false;
    if (const std::optional<Level> junction = junction_to_leave(specimen)) return leave_some_member(cube, *junction);
    const std::optional<Choice> missed = most_pressing_member(cube, specimen);
    if (!missed) return finish(specimen);
    if (leads_.size() >= kFirstLeap && std::has_single_bit(leads_.size()) && leap(cube)) return true;
    if (missed->cubes == 0) return false;
    // What needs no branching goes first, and the next specimen may then be in the member.
    const Type forced = forced_on(cube, *specimen, missed->member.type);
    return take_in(cube, forced != kEverything ? Lead{forced, missed->member.distance} : missed->member);
  }

  Type forced_on(Type cube, const Specimen& specimen, Type member) {
    if (specimen.is_constant) return kEverything;
    absl::InlinedVector<const JunctionIndex*, 4> indexes;
    for (const auto [junction, holds] : owed_) {
      if (holds) indexes.push_back(&emptiness_.index_of(junction));
    }
    return forced_by(store_, cube, specimen.part, member, indexes);
  }

  // The first one is opened even if the specimen is outside it, since its member tells which others to look at.
  std::optional<Level> junction_to_leave(const Specimen* specimen) {
    for (const auto [junction, holds] : owed_) {
      if (holds || std::ranges::count(opened_, junction) != 0) continue;
      if (opened_.empty() || specimens_.belongs(specimen, store_.literal(junction))) return junction;
    }
    return std::nullopt;
  }

  bool finish(const Specimen* specimen) {
    found_ = specimen;
    return true;
  }

  bool leave_some_member(Type cube, Level junction) {
    opened_.push_back(junction);
    const bool found =
        std::ranges::any_of(store_.members(junction), [&](Type member) { return take_in(cube, {~member, 0}); });
    opened_.pop_back();
    return found;
  }

  bool take_in(Type cube, Lead member) {
    return any_cube(store_, store_.meet(cube, member.type),
                    [&](const PartialCube& part) { return enter(part, member); });
  }

  // Of the members that the specimen misses, the nearest that leaves no choice, or a near one with the fewest cubes.
  std::optional<Choice> most_pressing_member(Type cube, const Specimen* specimen) {
    std::optional<Choice> best;
    std::size_t seen = 0;
    for (const auto [members, distance] : relatives()) {
      for (const Type member : members) {
        if (++seen > kLookahead && best) return best;
        store_.meter().spend();
        // The specimen may miss a member that is taken in, by a junction in it. That is owed, and its members mend it.
        if (taken_in_.contains(member) || specimens_.belongs(specimen, member)) continue;
        const std::size_t cubes = count_cubes(store_.meet(cube, member));
        if (!best || cubes < best->cubes) best = Choice{{member, distance}, cubes};
        if (cubes <= 1) return best;
      }
    }
    return best;
  }

  // Nearest first. The last ones are all the members.
  std::vector<Relatives> relatives() {
    std::vector<Relatives> found;
    for (const auto [junction, holds] : owed_) {
      if (!holds) continue;
      const JunctionIndex& index = emptiness_.index_of(junction);
      const absl::Span<const Type> all = store_.members(junction);
      std::size_t furthest = 0;
      for (auto& [lead, features] : leads_) {
        const auto [type, distance] = lead;
        if (!features) features = features_of(store_, type);
        store_.meter().spend(1 + features->size() / 2);
        furthest = std::max(furthest, distance);
        for (const Feature feature : *features) {
          const absl::Span<const Type> members = index.members_with(feature);
          if (!members.empty() && members.size() < all.size()) found.push_back({members, distance + members.size()});
        }
      }
      found.push_back({all, furthest + all.size()});
    }
    std::ranges::sort(found, {}, &Relatives::distance);
    return found;
  }

  std::size_t count_cubes(Type type) {
    std::size_t count = 0;
    any_cube(store_, type,
             [&](const PartialCube& cube) { return emptiness_.inhabited(cube.plain) && ++count == kMostCubesCounted; });
    return count;
  }

  // Takes in the first cube of every missed member at once, without backtracking. One member at a time would take
  // quadratic time to satisfy many that hardly constrain each other.
  bool leap(Type cube) {
    for (std::size_t round = 0; round < kRoundsOfALeap; ++round) {
      const Specimen* specimen = emptiness_.find(cube);
      if (specimen == nullptr) return false;
      if (specimens_.belongs(specimen, root_)) return finish(specimen);
      const Type kind =
          specimen->is_constant ? store_.leaf({~Constants{}}) : store_.of_part(specimen->part, kEverything);
      std::vector<Type> choices{cube};
      for (const auto [junction, holds] : owed_) {
        if (!holds) continue;
        for (const Type member : store_.members(junction)) {
          if (specimens_.belongs(specimen, member)) continue;
          any_cube(store_, store_.meet(member, kind), [&](const PartialCube& choice) {
            choices.push_back(choice.plain);
            return true;
          });
        }
      }
      cube = store_.meet_all(absl::MakeSpan(choices));
    }
    return false;
  }

  Emptiness& emptiness_;
  Store& store_;
  Specimens& specimens_;
  Type root_;
  const Specimen* found_ = nullptr;
  // The junctions on the branch, and those of the negated ones for which it has chosen a member.
  std::vector<Literal> owed_;
  Levels opened_;
  std::vector<Taken> leads_;
  absl::flat_hash_set<Type> taken_in_;
};

}  // namespace

const Specimen* find_through_junctions(Emptiness& emptiness, Type type) { return Tableau(emptiness, type).run(); }

}  // namespace roworacle::optimized
