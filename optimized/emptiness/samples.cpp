#include "optimized/emptiness/samples.h"

#include <absl/container/btree_set.h>
#include <absl/container/flat_hash_set.h>

#include <algorithm>
#include <deque>
#include <iterator>
#include <utility>

#include "optimized/emptiness/layers.h"
#include "optimized/emptiness/lengths.h"
#include "optimized/emptiness/record_maker.h"

namespace roworacle::optimized {
namespace {

// Ten times as many settle no more relations.
constexpr std::size_t kMostSamples = 512;
constexpr std::size_t kLongestSample = 8;

// Ascending.
Levels atoms_of(Store& store, Edge diagram) {
  absl::btree_set<Level> atoms;
  for (const Diagrams::Listed& listed : store.list(diagram)) {
    const Level level = store.level(listed.edge);
    if (level != kLeaf && !store.is_variable(level)) atoms.insert(level);
  }
  return {atoms.begin(), atoms.end()};
}

// For each part, ascending.
std::array<Levels, kParts.size()> atoms_below(Store& store, Type root) {
  std::array<absl::btree_set<Level>, kParts.size()> found;
  absl::flat_hash_set<Type> met = {root};
  std::vector<Type> waiting = {root};
  const auto collect = [&](Edge diagram, absl::btree_set<Level>& atoms) {
    for (const Level level : atoms_of(store, diagram)) {
      if (!atoms.insert(level).second) continue;
      store.for_each_link(store.atom(level), [&](Link link) {
        if (met.insert(store.resolve(link)).second) waiting.push_back(store.resolve(link));
      });
    }
  };
  while (!waiting.empty()) {
    const Diagrams::Listing listing = store.list(waiting.back());
    waiting.pop_back();
    for (const Diagrams::Listed& listed : listing) {
      if (!store.is_leaf(listed.edge)) continue;
      for (std::size_t i = 0; i < kParts.size(); ++i) collect(store.parts(listed.edge)[kParts[i]], found[i]);
    }
  }
  std::array<Levels, kParts.size()> atoms;
  for (std::size_t i = 0; i < kParts.size(); ++i) atoms[i].assign(found[i].begin(), found[i].end());
  return atoms;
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

// A record stands for a tuple or a cell when it is in a mould: the atom of all cells, or of all tuples of one length.
// They join the atoms of their part, so that such records are told from the others.
Levels Samples::add_moulds(Part part) {
  Levels& own = atoms(part);
  const Link any = Link::to(store_.any());
  Levels moulds;
  if (part == Part::Conses) moulds.push_back(store_.level(store_.cons(any, any)));
  if (part == Part::Tuples) {
    std::size_t listed = 0;
    for (const Level atom : own) listed = std::max(listed, lengths_of(store_, store_.atom(atom)).listed);
    for (std::vector<Link> components; components.size() <= std::min(listed + 1, kLongestSample);
         components.push_back(any)) {
      moulds.push_back(store_.level(store_.tuple(components, Rest::Closed)));
    }
  }
  own.insert(own.end(), moulds.begin(), moulds.end());
  std::ranges::sort(own);
  own.erase(std::unique(own.begin(), own.end()), own.end());
  return moulds;
}

void Samples::make_for(Type root) {
  atoms_ = atoms_below(store_, root);
  struct Workshop {
    Part part;
    Levels moulds;
    RecordMaker maker;
  };
  std::deque<Workshop> workshops;
  for (const Part part : {Part::Records, Part::Tuples, Part::Conses}) {
    if (part != Part::Records && atoms(part).empty()) continue;
    Levels moulds = add_moulds(part);
    workshops.push_back({part, std::move(moulds), RecordMaker(store_, atoms(part))});
  }
  RecordMaker pairs(store_, atoms(Part::Functions));
  const auto build_on = [&](Type values) {
    for (Workshop& workshop : workshops) workshop.maker.offer(values);
    pairs.offer(values);
    for (auto& [part, moulds, maker] : workshops) {
      while (const RecordMaker::Record* record = maker.take()) {
        if (part != Part::Records && std::ranges::find_first_of(moulds, record->atoms) == moulds.end()) continue;
        if (has_enough() || !are_inhabited(record->cells)) return;
        add(store_.of_part(part, decide_all(store_, atoms(part), record->atoms, true)),
            ByRecord{record->cells, {}, part});
      }
    }
    while (const RecordMaker::Record* pair = pairs.take()) add_to_each_function(pair->atoms, pair->cells);
  };
  add_function({});
  build_on(store_.leaf({~Constants{}}));
  for (std::size_t i = 0; i < samples_.size() && !has_enough(); ++i) build_on(samples_[i].combination);
}

std::optional<Reason> Samples::find_in(Type leaf) {
  if (samples_.empty() || store_.disjoint(leaf, samples_.back().all_so_far)) return std::nullopt;
  // Φ makes atoms of its own, about which a combination says nothing.
  const Parts parts = store_.parts(leaf);
  const auto is_known = [&](Part part) { return std::ranges::includes(atoms(part), atoms_of(store_, parts[part])); };
  if (!std::ranges::all_of(kParts, is_known)) return std::nullopt;
  const Sample& first = *std::ranges::partition_point(
      samples_, [&](const Sample& sample) { return store_.disjoint(leaf, sample.all_so_far); });
  const auto* record = std::get_if<ByRecord>(&first.reason);
  if (record == nullptr || record->part != Part::Records) return first.reason;
  return ByRecord{cells_seen_by(store_, atoms_of(store_, parts.records), record->cells),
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
  add(store_.of_functions(decide_all(store_, atoms(Part::Functions), function.escaped, false)), function.reason);
  functions_.push_back(std::move(function));
}

void Samples::add_to_each_function(const Levels& escaped, const Cells& pair) {
  Slots slots;
  for (const Cell& cell : pair) slots.push_back({cell.label, Link::to(cell.type)});
  const Type pairs = store_.of_records(store_.record(std::move(slots)));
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
