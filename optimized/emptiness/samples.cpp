#include "optimized/emptiness/samples.h"

#include <absl/container/btree_set.h>
#include <absl/container/flat_hash_set.h>

#include <algorithm>
#include <iterator>
#include <utility>

#include "optimized/emptiness/layers.h"
#include "optimized/emptiness/record_maker.h"

namespace roworacle::optimized {
namespace {

// Ten times as many settle no more relations.
constexpr std::size_t kMostSamples = 512;

// Ascending.
Levels atoms_of(Store& store, Edge diagram) {
  absl::btree_set<Level> atoms;
  for (const Diagrams::Listed& listed : store.list(diagram)) {
    const Level level = store.level(listed.edge);
    if (level != kLeaf && !store.is_variable(level)) atoms.insert(level);
  }
  return {atoms.begin(), atoms.end()};
}

// Each list is ascending.
struct Atoms {
  Levels of_records;
  Levels of_functions;
};

Atoms atoms_below(Store& store, Type root) {
  absl::btree_set<Level> records;
  absl::btree_set<Level> functions;
  absl::flat_hash_set<Type> met = {root};
  std::vector<Type> waiting = {root};
  const auto collect = [&](Edge diagram, absl::btree_set<Level>& atoms) {
    for (const Level level : atoms_of(store, diagram)) {
      if (!atoms.insert(level).second) continue;
      for (const Slot& slot : store.atom(level).slots) {
        if (met.insert(store.resolve(slot.link)).second) waiting.push_back(store.resolve(slot.link));
      }
    }
  };
  while (!waiting.empty()) {
    const Diagrams::Listing listing = store.list(waiting.back());
    waiting.pop_back();
    for (const Diagrams::Listed& listed : listing) {
      if (!store.is_leaf(listed.edge)) continue;
      collect(store.parts(listed.edge).records, records);
      collect(store.parts(listed.edge).functions, functions);
    }
  }
  return {{records.begin(), records.end()}, {functions.begin(), functions.end()}};
}

// The diagram in which the `chosen` atoms are `value`, and the others are not.
Edge decide_all(Store& store, const Levels& atoms, const Levels& chosen, bool value) {
  store.meter().spend(atoms.size());
  Edge rest = kEverything;
  for (const Level atom : atoms) {
    const bool holds = std::ranges::binary_search(chosen, atom) == value;
    rest = holds ? store.choose(atom, rest, kNothing) : store.choose(atom, kNothing, rest);
  }
  return rest;
}

// The other labels stay undefined, as those that a row lacks must.
Cells cells_seen_by(const Store& store, const Levels& atoms, const Cells& cells) {
  Cells seen;
  std::ranges::copy_if(cells, std::back_inserter(seen), [&](const Cell& cell) {
    return std::ranges::any_of(atoms,
                               [&](Level atom) { return store.at(store.atom(atom), cell.label) != kEverything; });
  });
  return seen;
}

Levels tags_needed(const Store& store, Type records) {
  Levels tags;
  std::ranges::copy_if(unavoidable_in(store, store.parts(records).records), std::back_inserter(tags),
                       [&](Level level) { return store.is_variable(level); });
  return tags;
}

}  // namespace

void Samples::make_for(Type root) {
  const Atoms atoms = atoms_below(store_, root);
  record_atoms_ = atoms.of_records;
  arrows_ = atoms.of_functions;
  RecordMaker records(store_, record_atoms_);
  RecordMaker pairs(store_, arrows_);
  const auto build_on = [&](Type values) {
    records.offer(values);
    pairs.offer(values);
    while (const RecordMaker::Record* record = records.take()) {
      if (has_enough() || !are_inhabited(record->cells)) return;
      add(store_.of_records(decide_all(store_, record_atoms_, record->atoms, true)), ByRecord{record->cells, {}});
    }
    while (const RecordMaker::Record* pair = pairs.take()) add_to_each_function(pair->atoms, pair->cells);
  };
  add_function({});
  build_on(store_.leaf({~Constants{}, kNothing, kNothing}));
  for (std::size_t i = 0; i < samples_.size() && !has_enough(); ++i) build_on(samples_[i].combination);
}

std::optional<Reason> Samples::find_in(Type leaf) {
  if (samples_.empty() || store_.disjoint(leaf, samples_.back().all_so_far)) return std::nullopt;
  // Φ makes atoms of its own, about which a combination says nothing.
  const Levels atoms = atoms_of(store_, store_.parts(leaf).records);
  if (!std::ranges::includes(record_atoms_, atoms)) return std::nullopt;
  if (!std::ranges::includes(arrows_, atoms_of(store_, store_.parts(leaf).functions))) return std::nullopt;
  const Sample& first = *std::ranges::partition_point(
      samples_, [&](const Sample& sample) { return store_.disjoint(leaf, sample.all_so_far); });
  const auto* record = std::get_if<ByRecord>(&first.reason);
  if (record == nullptr) return first.reason;
  return ByRecord{cells_seen_by(store_, atoms, record->cells),
                  tags_needed(store_, store_.meet(leaf, first.combination))};
}

bool Samples::has_enough() const { return samples_.size() >= kMostSamples; }

// Each holds an earlier sample or a constant. Asking gives it the reason that a witness needs.
bool Samples::are_inhabited(const Cells& cells) {
  return std::ranges::all_of(cells, [&](const Cell& cell) { return emptiness_.inhabited(cell.type); });
}

void Samples::add(Type combination, Reason reason) {
  const Type all = samples_.empty() ? combination : store_.join(samples_.back().all_so_far, combination);
  samples_.push_back({combination, all, std::move(reason)});
}

void Samples::add_function(Function function) {
  add(store_.of_functions(decide_all(store_, arrows_, function.escaped, false)), function.reason);
  functions_.push_back(std::move(function));
}

void Samples::add_to_each_function(const Levels& escaped, const Cells& pair) {
  Slots slots;
  for (const Cell& cell : pair) slots.push_back({cell.label, Link::to(cell.type)});
  const Type pairs = store_.of_records(store_.record(std::move(slots), false));
  for (std::size_t i = 0, count = functions_.size(); i < count && !has_enough(); ++i) {
    store_.meter().spend(1 + functions_.size() / 8);
    Function larger{{}, functions_[i].reason};
    std::ranges::set_union(functions_[i].escaped, escaped, std::back_inserter(larger.escaped));
    if (std::ranges::find(functions_, larger.escaped, &Function::escaped) != functions_.end()) continue;
    larger.reason.pairs.push_back(pairs);
    if (emptiness_.inhabited(pairs)) add_function(std::move(larger));
  }
}

}  // namespace roworacle::optimized
