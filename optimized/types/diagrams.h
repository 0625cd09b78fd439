// Reduced, ordered, hash-consed decision diagrams with complemented edges.
//
// A type is a diagram that decides on type and field variables. Each of its leaves has a set of constants, and a
// diagram for each other part of the domain, which decides on atoms (see atoms.h) and ends in kNothing or kEverything.
// That of the records decides on row variables too. Diagrams that are equal as Boolean functions are one edge, so
// finitely many atoms give finitely many types, which is why every recursion on types ends.
#pragma once

#include <absl/container/flat_hash_map.h>
#include <absl/functional/function_ref.h>
#include <absl/types/span.h>

#include <array>
#include <compare>
#include <cstdint>
#include <optional>
#include <vector>

#include "optimized/types/constants.h"

namespace roworacle::optimized {

// The lowest bit complements. The complement is that of field-types: it includes the undefined field.
struct Edge {
  std::uint32_t bits = 0;

  bool complemented() const { return (bits & 1U) != 0; }
  Edge operator~() const { return {bits ^ 1U}; }
  Edge complemented_if(bool condition) const { return {bits ^ static_cast<std::uint32_t>(condition)}; }
  auto operator<=>(const Edge&) const = default;
  template <typename State>
  friend State AbslHashValue(State state, Edge edge) {
    return State::combine(std::move(state), edge.bits);
  }
};

// A type, a field-type, or a row. A row is the type of the records that have it, whatever is at its lacked labels.
using Type = Edge;

constexpr Edge kNothing{0};
constexpr Edge kEverything{1};

// Names what a node decides on: a variable or an atom. Greater levels stand nearer to the root.
using Level = std::uint32_t;
constexpr Level kLeaf = 0;

// Functions are the unary ones, and Arities all others.
enum class Part : std::uint8_t { Records, Functions, Tuples, Conses, Arities };
inline constexpr std::array kParts = {Part::Records, Part::Functions, Part::Tuples, Part::Conses, Part::Arities};

struct Parts {
  Constants constants;
  Edge records;
  Edge functions;
  Edge tuples;
  Edge conses;
  Edge arities;

  Edge& operator[](Part part) { return this->*member(part); }
  Edge operator[](Part part) const { return this->*member(part); }
  // Whether any diagram is more than kNothing, and whether any is but that of one part.
  bool has_diagram() const { return (records.bits | functions.bits | tuples.bits | conses.bits | arities.bits) != 0; }
  bool has_diagram_besides(Part part) const {
    Parts others = *this;
    others[part] = kNothing;
    return others.has_diagram();
  }

 private:
  static constexpr Edge Parts::* member(Part part) {
    constexpr std::array kMembers = {&Parts::records, &Parts::functions, &Parts::tuples, &Parts::conses,
                                     &Parts::arities};
    return kMembers[static_cast<std::size_t>(part)];
  }
};

class Diagrams {
 public:
  explicit Diagrams(Meter& meter);

  Meter& meter() const { return meter_; }
  ConstantSets& constants() { return constants_; }
  const ConstantSets& constants() const { return constants_; }

  Type leaf(Parts parts);
  // `high` where the decision holds, and `low` elsewhere.
  Edge choose(Level level, Edge high, Edge low);
  Edge literal(Level level) { return choose(level, kEverything, kNothing); }

  Level level(Edge edge) const { return node(edge).level; }
  bool is_leaf(Edge edge) const { return level(edge) == kLeaf; }
  Edge high(Edge edge) const { return node(edge).high.complemented_if(edge.complemented()); }
  Edge low(Edge edge) const { return node(edge).low.complemented_if(edge.complemented()); }
  Parts parts(Type leaf) const {
    const auto [functions, tuples, conses, arities] = unpack(low(leaf));
    return {{node(leaf).extra ^ (leaf.bits & 1U)}, high(leaf), functions, tuples, conses, arities};
  }
  // The decisions on the longest path.
  std::uint32_t height(Edge edge) const { return is_leaf(edge) ? 0 : node(edge).extra; }
  // The height of a type, or the sum of those of a leaf's diagrams.
  std::uint32_t size_of(Type type) const;
  // Whether a promise can be reached, so that the edge may lead back to itself.
  bool is_recursive(Edge edge) const { return (traits_[edge.bits >> 1U] & kRecursive) != 0; }
  bool is_recursive(Level level) const { return (level_traits_[level] & kRecursive) != 0; }
  // Among its own decisions, and not in its fields.
  bool has_junction(Type type) const { return (traits_[type.bits >> 1U] & kJunction) != 0; }
  bool is_junction(Level level) const { return (level_traits_[level] & kJunction) != 0; }
  // Whether it holds a constant, whatever its tags.
  bool has_plain_constant(Type type) const { return is_leaf(type) && (node(type).extra != 0 || type.complemented()); }
  // Every edge has `bits` below this.
  std::size_t edge_count() const { return 2 * nodes_.size(); }

  Edge meet(Edge left, Edge right) {
    if (const std::optional<Edge> result = trivial_meet(left, right)) return *result;
    return meet_deeply(left, right);
  }
  Edge join(Edge left, Edge right) { return ~meet(~left, ~right); }
  Edge minus(Edge left, Edge right) { return meet(left, ~right); }
  // `high` inside the condition, and `low` outside it.
  Edge blend(Edge condition, Edge high, Edge low) {
    const Edge inside = meet(condition, high);
    return join(inside, minus(low, condition));
  }
  // These two take n log n work on n atoms at worst, and overwrite their operands.
  Edge meet_all(absl::Span<Edge> operands);
  Edge join_all(absl::Span<Edge> operands);

  // Boolean questions, which take distinct atoms to be independent and build no node. So "disjoint" and "implies" are
  // facts about types, while their opposites are not.
  bool disjoint(Edge left, Edge right) {
    if (const std::optional<Edge> result = trivial_meet(left, right)) return *result == kNothing;
    return disjoint_deeply(left, right);
  }
  bool implies(Edge left, Edge right) { return disjoint(left, ~right); }
  // The same, but two recursive types are not walked, which is costly and seldom tells.
  bool plainly_disjoint(Edge left, Edge right) {
    if (is_recursive(left) && is_recursive(right)) return left == ~right;
    return disjoint(left, right);
  }
  bool plainly_implies(Edge left, Edge right) { return plainly_disjoint(left, ~right); }

  // An edge, and where its two branches stand in the same listing.
  struct Listed {
    Edge edge;
    std::uint32_t high = 0;
    std::uint32_t low = 0;
  };
  using Listing = std::vector<Listed>;
  // The edges below a root, down to its leaves and not into them. Branches come first, and the root last.
  Listing list(Edge root);
  // A listing of the diagram in which some decisions are false. It builds no node, so each of its edges only tells
  // which leaf it is, or what it decides on.
  Listing falsify(const Listing& listing, absl::FunctionRef<bool(Level)> is_false) const;
  Edge build(const Listing& listing);

  // Maps the leaves, then each node on its mapped branches.
  using MapLeaf = absl::FunctionRef<Edge(Edge leaf)>;
  using MapNode = absl::FunctionRef<Edge(Level level, Edge high, Edge low)>;
  Edge rebuild(const Listing& listing, MapLeaf map_leaf, MapNode map_node);
  Edge rebuild(Edge root, MapLeaf map_leaf, MapNode map_node);
  Edge rebuild(Edge root, MapNode map_node);

  // The diagram where one decision is known.
  Edge cofactor(Edge root, Level level, bool holds);
  // The union of both cofactors, for each decision that is `forgotten`.
  Edge forget(Edge root, absl::FunctionRef<bool(Level)> forgotten);

 protected:
  // A node has the traits of every decision below it.
  using Traits = std::uint8_t;
  static constexpr Traits kRecursive = 1;
  static constexpr Traits kJunction = 2;
  Level new_level(Traits traits) {
    level_traits_.push_back(traits);
    return static_cast<Level>(level_traits_.size() - 1);
  }

 private:
  // The diagrams of a leaf after its records. Most leaves share a few bundles, which are numbered as edges are, so
  // that a node stays small.
  using Bundle = std::array<Edge, kParts.size() - 1>;
  // A leaf keeps its records in `high`, its bundle in `low` and its constants in `extra`; a decision keeps its
  // height there. Invariant: the `low` of a decision, and the constants of a leaf, are not complemented.
  struct Node {
    Level level;
    Edge high;
    Edge low;
    std::uint32_t extra;

    bool operator==(const Node&) const = default;
  };
  struct HashNode {
    std::size_t operator()(const Node& node) const;
  };
  // A line of the cache of meets, which forgets on a collision.
  struct Memo {
    Edge left;
    Edge right;
    Edge result;
  };
  // A meet that is not kNothing, and that nobody has built.
  static constexpr Edge kSomething{~0U};

  static std::optional<Edge> trivial_meet(Edge left, Edge right) {
    if (left == right || right == kEverything) return left;
    if (left == kEverything) return right;
    if (left == kNothing || right == kNothing || left == ~right) return kNothing;
    return std::nullopt;
  }

  const Node& node(Edge edge) const { return nodes_[edge.bits >> 1U]; }
  Bundle unpack(Edge number) const {
    Bundle bundle = bundles_[number.bits >> 1U];
    for (Edge& diagram : bundle) diagram = diagram.complemented_if(number.complemented());
    return bundle;
  }
  Edge pack(Bundle bundle);
  Edge meet_bundles(Edge left, Edge right);
  bool disjoint_bundles(Edge left, Edge right);
  Type packed_leaf(Constants constants, Edge records, Edge bundle);
  Edge intern(const Node& node);
  Traits traits_of(const Node& node) const;
  Edge branch(Level level, Edge high, Edge low);
  Edge follow(Edge edge, Level top, bool holds) const;
  Memo& memo(Edge left, Edge right);
  std::optional<Edge> recall(Edge left, Edge right);
  void remember(Edge left, Edge right, Edge result);
  std::optional<Edge> immediate_meet(Edge left, Edge right);
  std::optional<bool> immediately_disjoint(Edge left, Edge right);
  Edge meet_in_rounds(absl::Span<Edge> operands);
  Edge meet_stacked(std::vector<Edge> operands);
  Edge meet_deeply(Edge left, Edge right);
  bool disjoint_deeply(Edge left, Edge right);

  Meter& meter_;
  ConstantSets constants_;
  std::vector<Node> nodes_;
  std::vector<Traits> traits_;
  std::vector<Traits> level_traits_ = std::vector<Traits>(kLeaf + 1);
  absl::flat_hash_map<Node, std::uint32_t, HashNode> index_;
  std::vector<Bundle> bundles_{Bundle{}};
  absl::flat_hash_map<Bundle, std::uint32_t> bundle_index_;
  std::vector<Memo> memos_;
  // For `list`: by edge, its place in the listing plus one. All zero between calls.
  std::vector<std::uint32_t> places_;
};

}  // namespace roworacle::optimized
