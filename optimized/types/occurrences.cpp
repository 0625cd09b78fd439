#include "optimized/types/occurrences.h"

#include <algorithm>
#include <vector>

#include "reference/syntax/stack.h"

namespace roworacle::optimized {
namespace {

// A type and its complement have the same contents.
Type regular(Type type) { return type.complemented_if(type.complemented()); }

}  // namespace

// Tarjan's search for strongly connected components, over types and the types of their fields.
class Occurrences::Search {
 public:
  explicit Search(Occurrences& table) : table_(table), store_(table.store_) {}

  // Adds what the type mentions to `found`, and returns the oldest unfinished type that it reaches.
  std::size_t visit(Type type, Contents& found) {
    if (const auto known = table_.known_.find(type); known != table_.known_.end()) {
      add(*known->second, found);
      return kNone;
    }
    const auto [entry, is_new] = places_.try_emplace(type, unfinished_.size());
    const std::size_t place = entry->second;
    if (!is_new) return place;

    require_stack();
    unfinished_.push_back(type);
    Contents own;
    const std::size_t oldest = scan(type, own);
    std::ranges::sort(own.variables);
    own.variables.erase(std::unique(own.variables.begin(), own.variables.end()), own.variables.end());
    add(own, found);
    if (oldest < place) return oldest;

    store_.meter().retain(sizeof(Contents) + own.variables.size() * sizeof(Level));
    const Contents* shared = &table_.contents_.emplace_back(std::move(own));
    for (; unfinished_.size() > place; unfinished_.pop_back()) table_.known_.emplace(unfinished_.back(), shared);
    return kNone;
  }

 private:
  static constexpr std::size_t kNone = ~std::size_t{0};

  void add(const Contents& part, Contents& whole) const {
    store_.meter().spend(1 + part.variables.size() / 8);
    whole.variables.insert(whole.variables.end(), part.variables.begin(), part.variables.end());
  }

  std::size_t scan(Edge diagram, Contents& found) {
    if (diagram == kNothing || diagram == kEverything) return kNone;
    std::size_t oldest = kNone;
    for (const Diagrams::Listed& listed : store_.list(diagram)) {
      const Level level = store_.level(listed.edge);
      if (level == kLeaf) {
        const Parts parts = store_.parts(listed.edge);
        for (const Part part : kParts) oldest = std::min(oldest, scan(parts[part], found));
      } else if (store_.is_variable(level)) {
        found.variables.push_back(level);
      } else if (store_.is_junction(level)) {
        for (const Type member : store_.members(level)) oldest = std::min(oldest, visit(regular(member), found));
      } else {
        store_.for_each_link(store_.atom(level), [&](Link link) {
          oldest = std::min(oldest, visit(regular(store_.resolve(link)), found));
        });
      }
    }
    return oldest;
  }

  Occurrences& table_;
  Store& store_;
  std::vector<Type> unfinished_;
  absl::flat_hash_map<Type, std::size_t> places_;
};

const Contents& Occurrences::in(Type type) {
  type = regular(type);
  if (const auto known = known_.find(type); known != known_.end()) return *known->second;
  Contents found;
  Search(*this).visit(type, found);
  return *known_.at(type);
}

}  // namespace roworacle::optimized
