#include "optimized/types/arities.h"

#include <absl/container/btree_set.h>

namespace roworacle::optimized {
namespace {

std::size_t arity_of(const Store& store, Level atom) {
  const Constants number = store.parts(store.at(store.atom(atom), kArity)).constants;
  return static_cast<std::size_t>(store.constants().hull(number).begin);
}

}  // namespace

Edge with_arity(Store& store, std::size_t arity, Edge functions) {
  const auto key = static_cast<Key>(arity);
  return store.record(
      {{kArity, Link::to(store.of_constants({key, key + 1}))}, {kBody, Link::to(store.of_functions(functions))}});
}

std::vector<std::size_t> arities_in(Store& store, Edge arities) {
  if (store.is_leaf(arities)) return {};
  absl::btree_set<std::size_t> found;
  for (const Diagrams::Listed& listed : store.list(arities)) {
    if (!store.is_leaf(listed.edge)) found.insert(arity_of(store, store.level(listed.edge)));
  }
  return {found.begin(), found.end()};
}

Edge body_of(Store& store, Edge arities, std::size_t arity) {
  return store.rebuild(arities, [&](Level atom, Edge high, Edge low) {
    if (arity_of(store, atom) != arity) return low;
    return store.blend(store.parts(store.at(store.atom(atom), kBody)).functions, high, low);
  });
}

}  // namespace roworacle::optimized
