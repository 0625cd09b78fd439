#include "optimized/emptiness/layers.h"

#include <algorithm>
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

Levels unavoidable_in(const Store& store, Edge edge) {
  Levels positive;
  while (!store.is_leaf(edge)) {
    if (store.low(edge) == kNothing) positive.push_back(store.level(edge));
    edge = store.low(edge) == kNothing ? store.high(edge) : store.low(edge);
  }
  return positive;
}

bool any_layer(Store& store, Edge root, absl::FunctionRef<Consequences(const Levels& positive)> consequences_of,
               absl::FunctionRef<bool(Edge)> visit) {
  const Edge whole = root;
  for (std::size_t peeled = 0; store.height(root) >= kLowestLayered;) {
    const Diagrams::Listing listing = store.list(root);
    if (!has_many_paths(store, listing)) break;
    const Levels positive = unavoidable_in(store, root);
    if (positive.empty()) break;
    // The layers of a union share out its atoms. An intersection of unions has far more, and is better walked whole.
    peeled += positive.size();
    if (peeled > store.height(whole)) return visit(whole);

    const Consequences consequence = consequences_of(positive);
    const Edge settled = store.rebuild(listing, std::identity{}, [&](Level level, Edge high, Edge low) {
      if (std::ranges::binary_search(positive, level, std::greater{})) return high;
      const std::optional<bool> holds = store.is_variable(level) ? std::nullopt : consequence(level);
      if (!holds) return store.choose(level, high, low);
      return *holds ? high : low;
    });
    if (visit(store.meet(settled, store.all_of(positive, true)))) return true;
    root = without_layer(store, root, positive);
  }
  return visit(root);
}

}  // namespace roworacle::optimized
