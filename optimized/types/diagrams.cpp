// A union of n atoms is a path of n nodes, so every walk here keeps its own stack.
#include "optimized/types/diagrams.h"

#include <absl/container/inlined_vector.h>

#include <algorithm>

namespace roworacle::optimized {
namespace {

constexpr std::size_t kFewOperands = 8;
constexpr std::size_t kFewestMemos = 1U << 11U;
// A node, its entry in the index, its line of the cache, and what other tables keep by edge.
constexpr std::size_t kBytesPerNode = 112;

// Unlike absl's, this hash has no seed: what the cache forgets decides step counts, which must be repeatable.
std::uint64_t mix(std::uint32_t first, std::uint32_t second) {
  const std::uint64_t product = (std::uint64_t{first} << 32U | second) * 0x9E3779B97F4A7C15ULL;
  return (product ^ product >> 32U) * 0xD6E8FEB86659FD93ULL >> 24U;
}

// Two edges whose meet is under way, with the meet of their high branches once that is known.
struct Frame {
  Edge left;
  Edge right;
  Level level;
  std::optional<Edge> high;
};
using Frames = absl::InlinedVector<Frame, 16>;

}  // namespace

std::size_t Diagrams::HashNode::operator()(const Node& node) const {
  return mix(node.high.bits ^ node.level * 0x9E3779B1U, node.low.bits ^ node.extra * 0x85EBCA6BU);
}

Diagrams::Diagrams(Meter& meter) : meter_(meter), constants_(meter), memos_(kFewestMemos) {
  index_.reserve(kFewestMemos);
  intern({kLeaf, kNothing, kNothing, 0});
}

Edge Diagrams::intern(const Node& node) {
  const auto [entry, is_new] = index_.try_emplace(node, static_cast<std::uint32_t>(nodes_.size()));
  const Edge edge{entry->second << 1U};
  if (is_new) {
    traits_.push_back(nodes_.empty() ? 0 : traits_of(node));
    nodes_.push_back(node);
    if (nodes_.size() > memos_.size()) memos_.assign(4 * memos_.size(), Memo{});
    meter_.retain(kBytesPerNode);
  }
  return edge;
}

Diagrams::Traits Diagrams::traits_of(const Node& node) const {
  Traits traits = traits_[node.high.bits >> 1U];
  if (node.level != kLeaf) return traits | traits_[node.low.bits >> 1U] | level_traits_[node.level];
  for (const Edge diagram : bundles_[node.low.bits >> 1U]) traits |= traits_[diagram.bits >> 1U];
  return traits;
}

Edge Diagrams::pack(Bundle bundle) {
  const bool flip = bundle.front().complemented();
  for (Edge& diagram : bundle) diagram = diagram.complemented_if(flip);
  if (bundle == Bundle{}) return kNothing.complemented_if(flip);
  const auto [entry, is_new] = bundle_index_.try_emplace(bundle, static_cast<std::uint32_t>(bundles_.size()));
  const Edge number{entry->second << 1U};
  if (is_new) {
    bundles_.push_back(bundle);
    meter_.retain(4 * sizeof(Bundle));
  }
  return number.complemented_if(flip);
}

Edge Diagrams::meet_bundles(Edge left, Edge right) {
  if (const std::optional<Edge> result = trivial_meet(left, right)) return *result;
  Bundle bundle = unpack(left);
  const Bundle other = unpack(right);
  for (std::size_t i = 0; i < bundle.size(); ++i) bundle[i] = meet(bundle[i], other[i]);
  return pack(bundle);
}

bool Diagrams::disjoint_bundles(Edge left, Edge right) {
  if (const std::optional<Edge> result = trivial_meet(left, right)) return *result == kNothing;
  return std::ranges::equal(unpack(left), unpack(right), [&](Edge a, Edge b) { return disjoint(a, b); });
}

Type Diagrams::packed_leaf(Constants constants, Edge records, Edge bundle) {
  if (constants.has_absent()) return ~intern({kLeaf, ~records, ~bundle, (~constants).bits});
  return intern({kLeaf, records, bundle, constants.bits});
}

Type Diagrams::leaf(Parts parts) {
  return packed_leaf(parts.constants, parts.records,
                     pack({parts.functions, parts.tuples, parts.conses, parts.arities}));
}

std::uint32_t Diagrams::size_of(Type type) const {
  if (!is_leaf(type)) return height(type);
  std::uint32_t size = height(high(type));
  for (const Edge diagram : unpack(low(type))) size += height(diagram);
  return size;
}

Edge Diagrams::branch(Level level, Edge high, Edge low) {
  if (high == low) return low;
  const bool flip = low.complemented();
  const std::uint32_t node_height = 1 + std::max(height(high), height(low));
  return intern({level, high.complemented_if(flip), low.complemented_if(flip), node_height}).complemented_if(flip);
}

Edge Diagrams::choose(Level level, Edge high, Edge low) {
  if (level > this->level(high) && level > this->level(low)) return branch(level, high, low);
  return blend(branch(level, kEverything, kNothing), high, low);
}

Edge Diagrams::follow(Edge edge, Level top, bool holds) const {
  if (level(edge) != top) return edge;
  return holds ? high(edge) : low(edge);
}

Diagrams::Memo& Diagrams::memo(Edge left, Edge right) {
  return memos_[mix(left.bits, right.bits) & (memos_.size() - 1)];
}

std::optional<Edge> Diagrams::recall(Edge left, Edge right) {
  if (const std::optional<Edge> result = trivial_meet(left, right)) return result;
  if (right < left) std::swap(left, right);
  const Memo& line = memo(left, right);
  if (line.left == left && line.right == right) return line.result;
  return std::nullopt;
}

void Diagrams::remember(Edge left, Edge right, Edge result) {
  if (right < left) std::swap(left, right);
  memo(left, right) = {left, right, result};
}

std::optional<Edge> Diagrams::immediate_meet(Edge left, Edge right) {
  if (const std::optional<Edge> known = recall(left, right); known && *known != kSomething) return known;
  meter_.spend();
  if (!is_leaf(left) || !is_leaf(right)) return std::nullopt;
  const Constants constants = constants_.meet(parts(left).constants, parts(right).constants);
  const Edge records = meet(high(left), high(right));
  const Edge result = packed_leaf(constants, records, meet_bundles(low(left), low(right)));
  remember(left, right, result);
  return result;
}

Edge Diagrams::meet_deeply(Edge left, Edge right) {
  Frames frames;
  for (;;) {
    std::optional<Edge> result = immediate_meet(left, right);
    if (!result) frames.push_back({left, right, std::max(level(left), level(right)), std::nullopt});
    for (; result && !frames.empty() && frames.back().high; frames.pop_back()) {
      const Frame& done = frames.back();
      result = branch(done.level, *done.high, *result);
      remember(done.left, done.right, *result);
    }
    if (frames.empty()) return *result;
    Frame& frame = frames.back();
    frame.high = result;
    left = follow(frame.left, frame.level, !result);
    right = follow(frame.right, frame.level, !result);
  }
}

std::optional<bool> Diagrams::immediately_disjoint(Edge left, Edge right) {
  if (const std::optional<Edge> known = recall(left, right)) return *known == kNothing;
  meter_.spend();
  if (!is_leaf(left) || !is_leaf(right)) return std::nullopt;
  const bool result = !constants_.intersect(parts(left).constants, parts(right).constants) &&
                      disjoint(high(left), high(right)) && disjoint_bundles(low(left), low(right));
  remember(left, right, result ? kNothing : kSomething);
  return result;
}

bool Diagrams::disjoint_deeply(Edge left, Edge right) {
  Frames frames;
  for (;;) {
    const std::optional<bool> result = immediately_disjoint(left, right);
    if (result == false) {
      for (const Frame& frame : frames) remember(frame.left, frame.right, kSomething);
      return false;
    }
    if (!result) frames.push_back({left, right, std::max(level(left), level(right)), std::nullopt});
    for (; result && !frames.empty() && frames.back().high; frames.pop_back()) {
      remember(frames.back().left, frames.back().right, kNothing);
    }
    if (frames.empty()) return true;
    Frame& frame = frames.back();
    if (result) frame.high = kNothing;
    left = follow(frame.left, frame.level, !result);
    right = follow(frame.right, frame.level, !result);
  }
}

Edge Diagrams::meet_all(absl::Span<Edge> operands) {
  if (operands.size() <= kFewOperands) return meet_in_rounds(operands);
  std::vector<Edge> decisions;
  std::vector<Constants> constants;
  std::array<std::vector<Edge>, kParts.size()> diagrams;
  for (const Edge operand : operands) {
    if (!is_leaf(operand)) {
      decisions.push_back(operand);
      continue;
    }
    const Parts own = parts(operand);
    constants.push_back(own.constants);
    for (std::size_t i = 0; i < kParts.size(); ++i) {
      if (own[kParts[i]] != kEverything) diagrams[i].push_back(own[kParts[i]]);
    }
  }
  Parts common{constants_.meet_all(constants)};
  for (std::size_t i = 0; i < kParts.size(); ++i) common[kParts[i]] = meet_stacked(std::move(diagrams[i]));
  const Type leaves = leaf(common);
  return meet(meet_stacked(std::move(decisions)), leaves);
}

// A diagram whose decisions all lie above another's is put on top of it without copying that one.
Edge Diagrams::meet_stacked(std::vector<Edge> operands) {
  std::ranges::sort(operands, {}, [&](Edge edge) { return std::pair(level(edge), edge); });
  const auto lies_above = [&](Edge upper, Edge lower) {
    if (height(upper) <= 1) return true;
    return std::ranges::all_of(
        list(upper), [&](const Listed& listed) { return is_leaf(listed.edge) || level(listed.edge) > level(lower); });
  };
  std::vector<Edge> stacks;
  for (const Edge operand : operands) {
    if (!stacks.empty() && lies_above(operand, stacks.back())) {
      stacks.back() = meet(operand, stacks.back());
    } else {
      stacks.push_back(operand);
    }
  }
  return meet_in_rounds(absl::MakeSpan(stacks));
}

Edge Diagrams::meet_in_rounds(absl::Span<Edge> operands) {
  for (std::size_t stride = 1; stride < operands.size(); stride *= 2) {
    for (std::size_t i = 0; i + stride < operands.size(); i += 2 * stride) {
      operands[i] = meet(operands[i], operands[i + stride]);
    }
  }
  return operands.empty() ? kEverything : operands.front();
}

Edge Diagrams::join_all(absl::Span<Edge> operands) {
  for (Edge& operand : operands) operand = ~operand;
  return ~meet_all(operands);
}

Diagrams::Listing Diagrams::list(Edge root) {
  if (is_leaf(root)) return {{root}};
  places_.resize(edge_count());
  Listing listing;
  for (absl::InlinedVector<Edge, 32> path{root}; !path.empty();) {
    const Edge edge = path.back();
    if (!is_leaf(edge) && places_[low(edge).bits] == 0) {
      path.push_back(low(edge));
    } else if (!is_leaf(edge) && places_[high(edge).bits] == 0) {
      path.push_back(high(edge));
    } else {
      listing.push_back(is_leaf(edge) ? Listed{edge}
                                      : Listed{edge, places_[high(edge).bits] - 1, places_[low(edge).bits] - 1});
      places_[edge.bits] = static_cast<std::uint32_t>(listing.size());
      path.pop_back();
    }
  }
  for (const Listed& listed : listing) places_[listed.edge.bits] = 0;
  meter_.spend(listing.size());
  return listing;
}

Diagrams::Listing Diagrams::falsify(const Listing& listing, absl::FunctionRef<bool(Level)> is_false) const {
  meter_.spend(listing.size());
  Listing kept;
  std::vector<std::uint32_t> moved(listing.size());
  for (std::size_t i = 0; i < listing.size(); ++i) {
    const auto [edge, high, low] = listing[i];
    if (!is_leaf(edge) && (moved[high] == moved[low] || is_false(level(edge)))) {
      moved[i] = moved[low];
    } else {
      moved[i] = static_cast<std::uint32_t>(kept.size());
      kept.push_back({edge, moved[high], moved[low]});
    }
  }
  kept.resize(moved.back() + 1);

  // What only a false decision led to is dropped.
  std::vector<bool> reached(kept.size());
  reached.back() = true;
  for (std::size_t i = kept.size(); i-- > 0;) {
    if (reached[i] && !is_leaf(kept[i].edge)) reached[kept[i].high] = reached[kept[i].low] = true;
  }
  std::uint32_t count = 0;
  for (std::size_t i = 0; i < kept.size(); ++i) {
    if (!reached[i]) continue;
    moved[i] = count;
    kept[count++] = {kept[i].edge, moved[kept[i].high], moved[kept[i].low]};
  }
  kept.resize(count);
  return kept;
}

Edge Diagrams::build(const Listing& listing) {
  return rebuild(listing, std::identity{}, [&](Level level, Edge high, Edge low) { return branch(level, high, low); });
}

Edge Diagrams::rebuild(const Listing& listing, MapLeaf map_leaf, MapNode map_node) {
  absl::InlinedVector<Edge, 16> mapped;
  mapped.reserve(listing.size());
  for (const auto& [edge, high, low] : listing) {
    mapped.push_back(is_leaf(edge) ? map_leaf(edge) : map_node(level(edge), mapped[high], mapped[low]));
  }
  return mapped.back();
}

Edge Diagrams::rebuild(Edge root, MapLeaf map_leaf, MapNode map_node) {
  return is_leaf(root) ? map_leaf(root) : rebuild(list(root), map_leaf, map_node);
}

Edge Diagrams::rebuild(Edge root, MapNode map_node) { return rebuild(root, std::identity{}, map_node); }

Edge Diagrams::cofactor(Edge root, Level level, bool holds) {
  if (this->level(root) <= level) return follow(root, level, holds);
  return rebuild(root, [&](Level decided, Edge high, Edge low) {
    if (decided != level) return branch(decided, high, low);
    return holds ? high : low;
  });
}

Edge Diagrams::forget(Edge root, absl::FunctionRef<bool(Level)> forgotten) {
  return rebuild(root, [&](Level level, Edge high, Edge low) {
    return forgotten(level) ? join(high, low) : branch(level, high, low);
  });
}

}  // namespace roworacle::optimized
