#include "optimized/specimens/contains.h"

#include <algorithm>

#include "reference/syntax/match.h"
#include "reference/syntax/stack.h"

namespace roworacle::optimized {
namespace {

class Reading {
 public:
  Reading(Store& store, Specimens& specimens, const Levels& variables)
      : store_(store), specimens_(specimens), variables_(variables) {}

  // A null element is the error.
  const Specimen* read(const Element* element) {
    if (element == nullptr) return specimens_.absent();
    if (const auto known = read_.find(element); known != read_.end()) return known->second;
    require_stack();
    store_.meter().spend();
    const Specimen* specimen = untagged(element->value);
    if (!element->tags.empty()) {
      store_.meter().spend(variables_.size());
      for (const Level variable : variables_) {
        const VariableInfo& info = store_.info(variable);
        specimen = specimens_.with_tag(specimen, variable, element->has_tag(info.sort, info.name));
      }
    }
    return read_[element] = specimen;
  }

 private:
  const Specimen* untagged(const Element::Value& value) {
    const auto constant = [&](Key key) { return specimens_.constant(key); };
    return match(
        value, [&](const Absent&) { return constant(keys::kAbsent); },
        [&](const Other&) { return constant(keys::kOther); }, [&](double) { return constant(keys::kFloat); },
        [&](std::int64_t integer) { return constant(std::clamp(integer, keys::kIntegers, keys::kAtoms - 1)); },
        [&](const Atom& atom) { return constant(keys::kAtoms + store_.atom_names().number(atom.name)); },
        [&](const String& string) { return constant(keys::kStrings + store_.strings().number(string.text)); },
        [&](const EmptyList&) { return constant(keys::kEmptyList); },
        [&](const Entries& record) { return read(record); }, [&](const Function& function) { return read(function); },
        [&](const Components& tuple) {
          HeldValues fields;
          for (const ElementPtr& part : tuple.components) fields.push_back({position(fields.size()), read(part.get())});
          return specimens_.compound(Part::Tuples, fields);
        },
        [&](const ConsCell& cell) {
          return specimens_.compound(Part::Conses, {{kHead, read(cell.head.get())}, {kTail, read(cell.tail.get())}});
        });
  }

  const Specimen* read(const Entries& record) {
    HeldValues fields;
    for (const auto& [label, value] : record.entries)
      fields.push_back({store_.labels().number(label), read(value.get())});
    std::ranges::sort(fields, {}, &Held::place);
    HeldValues keyed;
    for (const auto& [key, value] : record.keyed) {
      const std::optional<KeyDomain> domain = domain_of_key(*key);
      keyed.push_back({static_cast<LabelId>(domain ? class_of(*domain) : kOtherKeys), read(value.get())});
    }
    return specimens_.compound(Part::Records, fields, keyed);
  }

  const Specimen* read(const Function& function) {
    HeldValues pairs;
    for (const auto& [argument, result] : function.pairs) {
      const HeldValues pair{{kArgument, read(argument.get())}, {kResult, read(result.get())}};
      pairs.push_back({0, specimens_.compound(Part::Records, pair)});
    }
    return specimens_.function(pairs, function.arity);
  }

  Store& store_;
  Specimens& specimens_;
  const Levels& variables_;
  absl::flat_hash_map<const Element*, const Specimen*> read_;
};

}  // namespace

bool contains(Store& store, Specimens& specimens, Type type, const Levels& variables, const Element& element) {
  return specimens.belongs(Reading(store, specimens, variables).read(&element), type);
}

}  // namespace roworacle::optimized
