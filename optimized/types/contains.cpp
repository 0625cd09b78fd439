#include "optimized/types/contains.h"

#include <algorithm>

#include "optimized/types/arities.h"
#include "reference/syntax/match.h"
#include "reference/syntax/stack.h"

namespace roworacle::optimized {
namespace {

class Reading {
 public:
  explicit Reading(Store& store) : store_(store) {}

  // A null element is an untagged `absent`, or the error.
  bool has(Type type, const Element* element) {
    if (element == nullptr) element = &undefined_;
    if (const auto known = answers_.find({type, element}); known != answers_.end()) return known->second;
    require_stack();
    const Type leaf = descend(type, [&](Level variable) { return is_tagged(*element, variable); });
    const bool answer = in_parts(store_.parts(leaf), *element);
    return answers_[{type, element}] = answer;
  }

 private:
  Edge descend(Edge edge, absl::FunctionRef<bool(Level)> holds) {
    while (!store_.is_leaf(edge)) {
      store_.meter().spend();
      edge = holds(store_.level(edge)) ? store_.high(edge) : store_.low(edge);
    }
    return edge;
  }

  bool is_tagged(const Element& element, Level variable) const {
    return element.has_tag(store_.info(variable).sort, store_.info(variable).name);
  }

  bool in_parts(const Parts& parts, const Element& element) {
    const auto has_key = [&](Key key) { return store_.constants().contains(parts.constants, key); };
    return match(
        element.value, [&](const Absent&) { return has_key(keys::kAbsent); },
        [&](const Other&) { return has_key(keys::kOther); }, [&](double) { return has_key(keys::kFloat); },
        [&](std::int64_t integer) { return has_key(std::clamp(integer, keys::kIntegers, keys::kAtoms - 1)); },
        [&](const Atom& atom) { return has_key(keys::kAtoms + store_.atom_names().number(atom.name)); },
        [&](const String& string) { return has_key(keys::kStrings + store_.strings().number(string.text)); },
        [&](const Entries& record) {
          return kEverything == descend(parts.records, [&](Level level) {
                   return store_.is_variable(level) ? is_tagged(element, level) : in_atom(store_.atom(level), record);
                 });
        },
        [&](const Function& function) {
          const Edge arrows = function.arity == 1 ? parts.functions : body_of(store_, parts.arities, function.arity);
          return kEverything == descend(arrows, [&](Level level) { return avoids(level, function); });
        },
        [&](const EmptyList&) { return has_key(keys::kEmptyList); },
        [&](const Components& tuple) {
          return kEverything == descend(parts.tuples, [&](Level level) { return in_atom(store_.atom(level), tuple); });
        },
        [&](const ConsCell& cell) {
          return kEverything == descend(parts.conses, [&](Level level) {
                   const RecordAtom atom = store_.atom(level);
                   return has(store_.at(atom, kHead), cell.head.get()) && has(store_.at(atom, kTail), cell.tail.get());
                 });
        });
  }

  bool in_atom(const RecordAtom& atom, const Components& tuple) {
    const std::size_t length = tuple.components.size();
    store_.meter().spend(atom.slots.size() + length);
    for (std::size_t i = 0; i < length; ++i) {
      if (!has(store_.at(atom, position(i)), tuple.components[i].get())) return false;
    }
    return std::ranges::all_of(atom.slots, [&](const Slot& slot) {
      return slot.label < position(length) || has(store_.resolve(slot.link), nullptr);
    });
  }

  bool in_atom(const RecordAtom& atom, const Entries& record) {
    const auto slot_is_met = [&](const Slot& slot) {
      return has(store_.resolve(slot.link), record.find(store_.labels().name(slot.label)));
    };
    const auto entry_is_allowed = [&](const Entry& entry) {
      return has(store_.at(atom, store_.labels().number(entry.label)), entry.value.get());
    };
    const auto key_is_allowed = [&](const KeyedEntry& entry) {
      const std::optional<KeyDomain> domain = domain_of_key(*entry.key);
      return has(store_.unlisted(atom.rest, domain ? class_of(*domain) : kOtherKeys), entry.value.get());
    };
    store_.meter().spend(atom.slots.size() + record.entries.size() + record.keyed.size());
    return std::ranges::all_of(atom.slots, slot_is_met) && std::ranges::all_of(record.entries, entry_is_allowed) &&
           std::ranges::all_of(record.keyed, key_is_allowed);
  }

  bool avoids(Level arrow, const Function& function) {
    const RecordAtom forbidden = store_.atom(arrow);
    store_.meter().spend(function.pairs.size());
    return std::ranges::none_of(function.pairs, [&](const Pair& pair) {
      return has(store_.at(forbidden, kArgument), pair.argument.get()) &&
             has(store_.at(forbidden, kResult), pair.result.get());
    });
  }

  Store& store_;
  const Element undefined_{};
  absl::flat_hash_map<std::pair<Type, const Element*>, bool> answers_;
};

}  // namespace

bool contains(Store& store, Type type, const Element& element) { return Reading(store).has(type, &element); }

}  // namespace roworacle::optimized
