#include "optimized/emptiness/witness.h"

#include <algorithm>
#include <string>

#include "reference/syntax/stack.h"

namespace roworacle::optimized {
namespace {

// A short type can have only huge elements, which nobody could check or read.
constexpr std::size_t kMostNodes = 2'000'000;

class WitnessBuilder {
 public:
  explicit WitnessBuilder(Emptiness& emptiness) : emptiness_(emptiness), store_(emptiness.store()) {}

  // Null stands for an untagged `absent`, which a record need not list and a pair reads as the error.
  ElementPtr build(Type type) {
    require_stack();
    store_.meter().spend();
    if (++nodes_ > kMostNodes) throw OutOfBudget("the witness is too large");
    std::vector<Variable> tags;
    while (!store_.is_leaf(type)) {
      const bool tagged = std::get<ByBranch>(emptiness_.reason(type)).tagged;
      if (tagged) tags.push_back(tag(store_.level(type)));
      type = tagged ? store_.high(type) : store_.low(type);
    }
    const Constants constants = store_.parts(type).constants;
    if (constants.has_absent() && tags.empty()) return nullptr;
    if (!constants.empty()) return make_element(plainest(constants), std::move(tags));
    if (const auto* record = std::get_if<ByRecord>(&emptiness_.reason(type))) {
      for (const Level variable : record->tags) tags.push_back(tag(variable));
      return make_element(compound(*record), std::move(tags));
    }
    return make_element(pairs(std::get<ByFunction>(emptiness_.reason(type))), std::move(tags));
  }

 private:
  Variable tag(Level variable) const { return {store_.info(variable).sort, store_.info(variable).name}; }

  Element::Value compound(const ByRecord& reason) {
    if (reason.part == Part::Records) return entries(reason);
    std::vector<ElementPtr> parts;
    for (const Cell& cell : reason.cells) {
      if (ElementPtr part = build(cell.type)) parts.push_back(std::move(part));
    }
    if (reason.part == Part::Conses) return ConsCell{parts.front(), parts.back()};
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

  Entries entries(const ByRecord& reason) {
    Entries record;
    for (const Cell& cell : reason.cells) {
      if (ElementPtr value = build(cell.type)) {
        record.entries.push_back({store_.labels().name(cell.label), std::move(value)});
      }
    }
    for (const auto [keys, values] : reason.keyed)
      record.keyed.push_back({key_of(keys, record.keyed.size()), build(values)});
    return record;
  }

  Function pairs(const ByFunction& reason) {
    Function function{.arity = reason.arity};
    for (const Type type : reason.pairs) {
      Pair& pair = function.pairs.emplace_back();
      for (const Cell& cell : std::get<ByRecord>(emptiness_.reason(type)).cells) {
        (cell.label == kArgument ? pair.argument : pair.result) = build(cell.type);
      }
    }
    return function;
  }

  Element::Value plainest(Constants set) {
    const ConstantSets& sets = store_.constants();
    if (set.has_absent()) return Absent{};
    if (sets.contains(set, 0)) return std::int64_t{0};
    const Key least = sets.hull(set).begin;
    if (least < keys::kAtoms) {
      const std::vector<Range> positive = sets.ranges(set, {0, keys::kAtoms});
      return positive.empty() ? sets.ranges(set, {keys::kIntegers, 0}).back().end - 1 : positive.front().begin;
    }
    if (least < keys::kStrings) return Atom{name_in(set, {keys::kAtoms, keys::kStrings}, store_.atom_names())};
    if (least < keys::kFloat) return String{name_in(set, {keys::kStrings, keys::kFloat}, store_.strings())};
    if (least == keys::kEmptyList) return EmptyList{};
    return least == keys::kFloat ? Element::Value(0.5) : Element::Value(Other{});
  }

  // In a cofinite set, the least key may be a name from some earlier query, which would puzzle the reader.
  std::string name_in(Constants set, Range stretch, const Names& names) const {
    const ConstantSets& sets = store_.constants();
    if (!sets.contains(set, stretch.end - 1)) {
      return names.name(static_cast<std::uint32_t>(sets.hull(set).begin - stretch.begin));
    }
    for (std::size_t attempt = 0;; ++attempt) {
      std::string name = attempt == 0 ? "x" : "x" + std::to_string(attempt);
      const std::optional<std::uint32_t> number = names.find(name);
      if (!number || sets.contains(set, stretch.begin + *number)) return name;
    }
  }

  Emptiness& emptiness_;
  Store& store_;
  std::size_t nodes_ = 0;
};

}  // namespace

ElementPtr find_element(Emptiness& emptiness, Type type) {
  if (emptiness.empty(type)) return nullptr;
  const ElementPtr element = WitnessBuilder(emptiness).build(type);
  return element ? element : make_element(Absent{});
}

}  // namespace roworacle::optimized
