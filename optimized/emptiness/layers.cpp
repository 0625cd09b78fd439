#include "optimized/emptiness/layers.h"

#include <algorithm>
#include <numeric>
#include <utility>
#include <vector>

namespace roworacle::optimized {
namespace {

// A lower diagram has few paths, whatever its shape.
constexpr std::uint32_t kLowestLayered = 8;
// A layer costs one pass over the diagram, so it pays when there are more paths than this for each node.
constexpr double kPathsPerNode = 4;

bool has_many_paths(const Store& store, const Diagrams::Listing& listing) {
  std::vector<double> paths;
  paths.reserve(listing.size());
  for (const auto& [edge, high, low] : listing) {
    paths.push_back(store.is_leaf(edge) ? static_cast<double>(edge == kEverything) : paths[high] + paths[low]);
  }
  return paths.back() > kPathsPerNode * static_cast<double>(listing.size());
}

// The decisions that hold on the path which avoids them wherever it can.
Levels unavoidable_in(const Store& store, Edge edge) {
  Levels positive;
  while (!store.is_leaf(edge)) {
    if (store.low(edge) == kNothing) positive.push_back(store.level(edge));
    edge = store.low(edge) == kNothing ? store.high(edge) : store.low(edge);
  }
  return positive;
}

// The decisions that hold on every path.
Levels forced_in(const Store& store, const Diagrams::Listing& listing) {
  const Levels candidates = unavoidable_in(store, listing.back().edge);
  const auto count_above = [&](Level level) {
    return std::ranges::lower_bound(candidates, level, std::greater{}) - candidates.begin();
  };
  // A branch avoids a run of candidates. Each run adds one at its start, and takes it away at its end.
  std::vector<int> avoided(candidates.size() + 1);
  const auto avoid = [&](Level from, Edge to) {
    if (to == kNothing) return;
    ++avoided[count_above(from)];
    --avoided[count_above(store.level(to))];
  };
  for (const auto& [edge, high, low] : listing) {
    if (store.is_leaf(edge)) continue;
    avoid(store.level(edge) - 1, listing[high].edge);
    avoid(store.level(edge), listing[low].edge);
  }
  std::partial_sum(avoided.begin(), avoided.end(), avoided.begin());
  Levels forced;
  for (std::size_t i = 0; i < candidates.size(); ++i) {
    if (avoided[i] == 0) forced.push_back(candidates[i]);
  }
  return forced;
}

// The part of a diagram in which the positive decisions hold. What they settle can force further ones, which settle
// more.
Edge layer_of(Store& store, Diagrams::Listing listing, Levels positive, ConsequencesOf consequences_of) {
  for (;;) {
    const Consequences consequence = consequences_of(positive);
    const Edge settled = store.rebuild(listing, std::identity{}, [&](Level level, Edge high, Edge low) {
      if (std::ranges::binary_search(positive, level, std::greater{})) return high;
      const std::optional<bool> holds = store.is_variable(level) ? std::nullopt : consequence(level);
      if (!holds) return store.choose(level, high, low);
      return *holds ? high : low;
    });
    Levels forced;
    if (store.height(settled) >= kLowestLayered) {
      listing = store.list(settled);
      if (has_many_paths(store, listing)) forced = forced_in(store, listing);
    }
    if (forced.empty()) return store.meet(settled, store.all_of(positive, true));
    positive.insert(positive.end(), forced.begin(), forced.end());
    std::ranges::sort(positive, std::greater{});
  }
}

// What is left once a clause has been dealt with. Subtracting it would burden later layers with its negation, so one of
// its atoms is made false instead, where that loses nothing else.
Edge without_layer(Store& store, Edge root, const Levels& positive) {
  const Edge clause = store.all_of(positive, true);
  for (const Level level : positive) {
    const Edge rest = store.cofactor(root, level, false);
    if (store.join(rest, store.meet(root, clause)) == root) return rest;
  }
  return store.minus(root, clause);
}

}  // namespace

bool any_layer(Store& store, Edge root, ConsequencesOf consequences_of, absl::FunctionRef<bool(Edge)> visit) {
  const Edge whole = root;
  for (std::size_t peeled = 0; store.height(root) >= kLowestLayered;) {
    Diagrams::Listing listing = store.list(root);
    if (!has_many_paths(store, listing)) break;
    const Levels positive = unavoidable_in(store, root);
    if (positive.empty()) break;
    // The layers of a union share out its atoms. An intersection of unions has far more, and is better walked whole.
    peeled += positive.size();
    if (peeled > store.height(whole)) return visit(whole);

    if (visit(layer_of(store, std::move(listing), positive, consequences_of))) return true;
    root = without_layer(store, root, positive);
  }
  return visit(root);
}

}  // namespace roworacle::optimized
