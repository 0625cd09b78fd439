#include "optimized/proofs/constructor_index.h"

#include <absl/container/flat_hash_set.h>

#include <algorithm>
#include <map>

#include "reference/syntax/stack.h"

namespace roworacle::optimized::proofs {
namespace {

constexpr std::size_t kMembersOfALeaf = 12;
constexpr std::size_t kFewConstants = 16;

using Keys = absl::InlinedVector<Key, 4>;

// The constants of a type that has a few of them and nothing else. Otherwise none.
Keys few_constants_of(const Store& store, Type type) {
  if (!store.is_leaf(type)) return {};
  const Parts parts = store.parts(type);
  const ConstantSets::Flips flips = store.constants().flips(parts.constants);
  if (parts.has_diagram() || parts.constants.has_absent() || flips.size() % 2 != 0) return {};
  Keys keys;
  for (std::size_t i = 0; i < flips.size(); i += 2) {
    for (Key key = flips[i]; key < flips[i + 1]; ++key) {
      if (keys.size() == kFewConstants) return {};
      keys.push_back(key);
    }
  }
  return keys;
}

}  // namespace

void ConstructorIndex::add(const Negated& negated) {
  if (nodes_.empty()) nodes_.emplace_back();
  nodes_.front().members.push_back(negated);
  if (const auto* tuple = negated.term->as<Tuple>()) widest_ = std::max(widest_, tuple->components.size());
}

// The one at which a constant leaves the fewest members, on average. It must rule out an eighth of them.
PlaceId ConstructorIndex::best_place(const Node& node) {
  const std::vector<Negated>& members = node.members;
  struct Census {
    std::size_t members = 0;
    std::size_t entries = 0;
    absl::flat_hash_set<Key> constants;
  };
  std::map<PlaceId, Census> by_place;
  for (const Negated& member : members) {
    for (const Demands::Listed& listed : notebook_.demands_of(member.term).listed) {
      notebook_.meter().spend();
      const Keys keys = few_constants_of(notebook_.store(), listed.type);
      if (keys.empty()) continue;
      Census& census = by_place[listed.place];
      ++census.members;
      census.entries += keys.size();
      census.constants.insert(keys.begin(), keys.end());
    }
  }
  PlaceId best = proof::kWhole;
  std::size_t fewest = members.size() - members.size() / 8;
  for (const auto& [place, census] : by_place) {
    const std::size_t left = members.size() - census.members + census.entries / census.constants.size();
    if (left >= fewest || std::ranges::count(node.known, place) != 0) continue;
    fewest = left;
    best = place;
  }
  return best;
}

void ConstructorIndex::split(Node& node) {
  node.is_examined = true;
  if (node.members.size() > kMembersOfALeaf) node.place = best_place(node);
  if (node.place == proof::kWhole) return;
  node.others = static_cast<std::uint32_t>(nodes_.size());
  Node below{.known = node.known};
  below.known.push_back(node.place);
  nodes_.push_back(below);
  for (const Negated& member : std::exchange(node.members, {})) {
    const auto& listed = notebook_.demands_of(member.term).listed;
    const auto there = std::ranges::find(listed, node.place, &Demands::Listed::place);
    const Keys keys = there != listed.end() ? few_constants_of(notebook_.store(), there->type) : Keys{};
    if (keys.empty()) nodes_[node.others].members.push_back(member);
    for (const Key key : keys) {
      const auto [entry, is_new] = node.by_constant.try_emplace(key, nodes_.size());
      if (is_new) nodes_.push_back(below);
      nodes_[entry->second].members.push_back(member);
    }
  }
}

bool ConstructorIndex::any_in(Node& leaf, Visit visit) {
  for (std::size_t tried = 0; tried < leaf.members.size(); ++tried) {
    notebook_.meter().spend();
    if (visit(leaf.members[leaf.resume])) return true;
    leaf.resume = (leaf.resume + 1) % leaf.members.size();
  }
  return false;
}

bool ConstructorIndex::any_below(std::uint32_t node, const PartSearch& search, Visit visit) {
  require_stack();
  Node& here = nodes_[node];
  if (!here.is_examined) split(here);
  notebook_.meter().spend();
  if (here.place == proof::kWhole) return any_in(here, visit);
  if (search.is_put_off(here.place)) {
    for (std::uint32_t below = here.others + 1; below <= here.others + here.by_constant.size(); ++below) {
      if (any_below(below, search, visit)) return true;
    }
  } else if (const Specimen* part = search.specimen_at(here.place); part != nullptr && part->is_constant) {
    const auto below = here.by_constant.find(part->key);
    if (below != here.by_constant.end() && any_below(below->second, search, visit)) return true;
  }
  return any_below(here.others, search, visit);
}

}  // namespace roworacle::optimized::proofs
