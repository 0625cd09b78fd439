#include "optimized/specimens/witness.h"

#include <algorithm>
#include <string>

#include "reference/syntax/stack.h"

namespace roworacle::optimized {
namespace {

// A short type can have only huge elements, which nobody could check or read.
constexpr std::size_t kMostNodes = 2'000'000;

class WitnessBuilder {
 public:
  WitnessBuilder(Workspace& workspace, Type type)
      : store_(workspace.store), occurrences_(workspace.occurrences), type_(type) {}

  ElementPtr build(const Specimen& specimen) {
    require_stack();
    store_.meter().spend();
    if (++nodes_ > kMostNodes) throw OutOfBudget("the witness is too large");
    std::vector<Variable> tags;
    for (const Level variable : specimen.tags) {
      // A specimen may have been made for another type, whose row variable has the name of one here and another kind.
      if (!std::ranges::binary_search(occurrences_.in(type_).variables, variable)) continue;
      tags.push_back({store_.info(variable).sort, store_.info(variable).name});
    }
    return make_element(specimen.is_constant ? constant(specimen.key) : compound(specimen), std::move(tags));
  }

 private:
  Element::Value constant(Key key) const {
    if (key == keys::kAbsent) return Absent{};
    if (key < keys::kAtoms) return key;
    if (key < keys::kStrings) return Atom{store_.atom_names().name(static_cast<std::uint32_t>(key - keys::kAtoms))};
    if (key < keys::kFloat) return String{store_.strings().name(static_cast<std::uint32_t>(key - keys::kStrings))};
    if (key == keys::kEmptyList) return EmptyList{};
    return key == keys::kFloat ? Element::Value(0.5) : Element::Value(Other{});
  }

  Element::Value compound(const Specimen& specimen) {
    const absl::Span<const Held> fields = specimen.fields;
    if (specimen.part == Part::Records) return entries(specimen);
    if (specimen.part == Part::Functions) return function(specimen, 1);
    if (specimen.part == Part::Arities)
      return function(*fields.back().value, static_cast<std::size_t>(fields.front().value->key));
    std::vector<ElementPtr> parts;
    for (const Held& held : fields) parts.push_back(build(*held.value));
    if (specimen.part == Part::Conses) return ConsCell{parts.front(), parts.back()};
    return Components{std::move(parts)};
  }

  // Each number gives another key of the class.
  static ElementPtr key_of(KeyClass keys, std::size_t number) {
    ElementPtr integer = make_element(static_cast<std::int64_t>(number));
    if (keys == class_of(KeyDomain::Int)) return integer;
    if (keys == class_of(KeyDomain::Float)) return make_element(static_cast<double>(number) + 0.5);
    if (keys == class_of(KeyDomain::String)) return make_element(String{"k" + std::to_string(number)});
    return make_element(Components{{std::move(integer)}});
  }

  Entries entries(const Specimen& specimen) {
    Entries record;
    for (const auto [label, value] : specimen.fields)
      record.entries.push_back({store_.labels().name(label), build(*value)});
    for (const auto [keys, value] : specimen.keyed)
      record.keyed.push_back({key_of(keys, record.keyed.size()), build(*value)});
    return record;
  }

  // A pair that lists no result has the error.
  Function function(const Specimen& body, std::size_t arity) {
    Function function{.arity = arity};
    for (const Held& held : body.fields) {
      Pair& pair = function.pairs.emplace_back();
      for (const auto [label, value] : held.value->fields)
        (label == kArgument ? pair.argument : pair.result) = build(*value);
    }
    return function;
  }

  Store& store_;
  Occurrences& occurrences_;
  Type type_;
  std::size_t nodes_ = 0;
};

}  // namespace

ElementPtr find_element(Workspace& workspace, Type type) {
  const Specimen* specimen = workspace.emptiness.find(type);
  return specimen != nullptr ? WitnessBuilder(workspace, type).build(*specimen) : nullptr;
}

}  // namespace roworacle::optimized
