#include "oracle/smt/shape.h"

#include <algorithm>
#include <limits>
#include <optional>

#include "reference/syntax/match.h"

namespace roworacle::smt {
namespace {

// The kinds of element that some atom is about, with the constants that the atoms name.
struct Mentions {
  bool integers = false, floats = false, strings = false, atoms = false, records = false, functions = false;
  std::vector<std::int64_t> cuts;
  std::vector<std::string> string_texts, atom_names;

  void add(Term atom) {
    match(
        atom->form,
        [&](const Interval& interval) {
          integers = true;
          if (interval.low) cuts.push_back(*interval.low);
          if (interval.high) cuts.push_back(*interval.high + 1);
        },
        [&](Basic basic) {
          floats |= basic == Basic::Float;
          strings |= basic == Basic::String;
          atoms |= basic == Basic::Atom;
        },
        [&](const String& string) { string_texts.push_back(string.text); },
        [&](const Atom& constant) { atom_names.push_back(constant.name); }, [&](const Record&) { records = true; },
        [&](const Arrow&) { functions = true; }, [](const auto&) {});
  }
};

template <typename Value>
void sort_uniquely(std::vector<Value>& values) {
  std::ranges::sort(values);
  values.erase(std::unique(values.begin(), values.end()), values.end());
}

}  // namespace

std::string unused_name(std::span<const std::string> used, std::span<const std::string> reserved) {
  std::string name = "z";
  for (std::size_t n = 1; std::ranges::binary_search(used, name) || std::ranges::binary_search(reserved, name); ++n) {
    name.replace(1, std::string::npos, std::to_string(n));
  }
  return name;
}

// The integer nearest to zero stands for its run.
Shape::Stretch Shape::add_integers() {
  sort_uniquely(cuts_);
  const std::size_t begin = candidates_.size();
  std::int64_t low = std::numeric_limits<std::int64_t>::min();
  for (const std::int64_t cut : cuts_) {
    add(std::clamp<std::int64_t>(0, low, cut - 1));
    low = cut;
  }
  return {begin, add(std::max<std::int64_t>(0, low)).end};
}

// An unmentioned name first, then the mentioned ones in order.
template <typename Constant>
Shape::Stretch Shape::add_names(std::vector<std::string> names) {
  sort_uniquely(names);
  const std::size_t begin = add(Constant{unused_name(names)}).begin;
  for (std::string& name : names) add(Constant{std::move(name)});
  return {begin, candidates_.size()};
}

Shape::Stretch Shape::add(Element::Value candidate) {
  candidates_.push_back(std::move(candidate));
  return {candidates_.size() - 1, candidates_.size()};
}

Shape::Shape(Circuit& circuit, Sort sort, std::span<const Term> atoms, bool compound) {
  if (sort == Sort::Row) {
    record_ = add(Entries{});
    return;
  }
  Mentions mentions;
  for (const Term atom : atoms) mentions.add(atom);
  cuts_ = std::move(mentions.cuts);

  if (sort == Sort::Field) absent_ = add(Absent{});
  // An element of a kind that nothing mentions.
  add(mentions.integers ? Element::Value(Other{}) : Element::Value(std::int64_t{0}));
  if (mentions.integers) integers_ = add_integers();
  if (mentions.floats) floats_ = add(0.5);
  if (mentions.strings || !mentions.string_texts.empty())
    strings_ = add_names<String>(std::move(mentions.string_texts));
  if (mentions.atoms || !mentions.atom_names.empty()) atoms_ = add_names<Atom>(std::move(mentions.atom_names));
  if (compound && mentions.records) record_ = add(Entries{});
  if (compound && mentions.functions) function_ = add(Function{});
  rungs_ = circuit.ladder(candidates_.size() - 1);
}

Formula Shape::at_least(std::size_t candidate) const {
  if (candidate == 0) return kTrue;
  return candidate < candidates_.size() ? rungs_[candidate - 1] : kFalse;
}

Formula Shape::within(Circuit& circuit, Stretch stretch) const {
  return circuit.all({at_least(stretch.begin), !at_least(stretch.end)});
}

Formula Shape::is_in(Circuit& circuit, Basic basic) const {
  if (basic == Basic::Float) return within(circuit, floats_);
  return within(circuit, basic == Basic::String ? strings_ : atoms_);
}

Formula Shape::is_in(Circuit& circuit, const Interval& interval) const {
  const auto run_of = [&](std::int64_t value) {
    return integers_.begin + static_cast<std::size_t>(std::ranges::upper_bound(cuts_, value) - cuts_.begin());
  };
  return within(circuit, {interval.low ? run_of(*interval.low) : integers_.begin,
                          interval.high ? run_of(*interval.high) + 1 : integers_.end});
}

template <typename Constant>
Formula Shape::is_named(Circuit& circuit, Stretch kind, const Constant& constant, std::string Constant::* name) const {
  const auto mentioned = std::span(candidates_).subspan(kind.begin + 1, kind.end - kind.begin - 1);
  const auto found = std::ranges::partition_point(
      mentioned, [&](const Element::Value& candidate) { return std::get<Constant>(candidate).*name < constant.*name; });
  const std::size_t index = kind.begin + 1 + static_cast<std::size_t>(found - mentioned.begin());
  return within(circuit, {index, index + 1});
}

Formula Shape::is_in(Circuit& circuit, const String& string) const {
  return is_named(circuit, strings_, string, &String::text);
}

Formula Shape::is_in(Circuit& circuit, const Atom& atom) const { return is_named(circuit, atoms_, atom, &Atom::name); }

const Element::Value& Shape::chosen(const Assignment& assignment) const {
  std::size_t candidate = candidates_.size() - 1;
  while (!holds(at_least(candidate), assignment)) --candidate;
  return candidates_[candidate];
}

}  // namespace roworacle::smt
