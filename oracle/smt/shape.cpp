#include "oracle/smt/shape.h"

#include <algorithm>
#include <limits>
#include <optional>
#include <stdexcept>

#include "reference/syntax/match.h"

namespace roworacle::smt {
namespace {

// The kinds of element that some atom is about, with the constants that the atoms name.
struct Mentions {
  bool integers = false, floats = false, strings = false, atoms = false, empty_list = false;
  bool records = false, tuples = false, cells = false;
  absl::InlinedVector<std::size_t, 16> arities;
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
        [&](const Atom& constant) { atom_names.push_back(constant.name); },
        [&](const Is<Record, Row> auto&) { records = true; }, [&](const Arrow&) { arities.push_back(1); },
        [&](const NaryArrow& arrow) { arities.push_back(arrow.parameters.size()); },
        [&](const Tuple&) { tuples = true; }, [&](EmptyList) { empty_list = true; },
        [&](const Is<Cons, NonemptyList> auto&) { cells = true; }, [&](const List&) { empty_list = cells = true; },
        [](Dynamic) { throw std::logic_error("`dynamic` has no elements of its own, only bounds"); },
        [](const Is<None, Any, Absent, Variable, Union, Intersection, Difference, Complement, Recursion> auto&) {});
  }
};

template <typename Values>
void sort_uniquely(Values& values) {
  std::ranges::sort(values);
  values.erase(std::unique(values.begin(), values.end()), values.end());
}

}  // namespace

std::vector<std::string> unused_names(std::size_t count, std::span<const std::string> used,
                                      std::span<const std::string> reserved) {
  std::vector<std::string> names;
  for (std::size_t n = 0; names.size() < count; ++n) {
    std::string name = "z";
    if (n > 0) name += std::to_string(n);
    if (std::ranges::binary_search(used, name) || std::ranges::binary_search(reserved, name)) continue;
    names.push_back(std::move(name));
  }
  return names;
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
  const std::size_t begin = add(Constant{unused_names(1, names).front()}).begin;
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
  if (mentions.empty_list) empty_list_ = add(EmptyList{});
  first_compound_ = candidates_.size();
  if (compound) {
    if (mentions.records) record_ = add(Entries{});
    if (mentions.tuples) tuple_ = add(Components{});
    if (mentions.cells) cell_ = add(ConsCell{});
    sort_uniquely(mentions.arities);
    arities_.assign(mentions.arities.begin(), mentions.arities.end());
    first_function_ = candidates_.size();
    for (const std::size_t arity : arities_) add(Function{.arity = arity});
  }
  rungs_ = circuit.ladder(candidates_.size() - 1);
}

Formula Shape::at_least(std::size_t candidate) const {
  if (candidate == 0) return kTrue;
  return candidate < candidates_.size() ? rungs_[candidate - 1] : kFalse;
}

Formula Shape::within(Circuit& circuit, Stretch stretch) const {
  return circuit.all({at_least(stretch.begin), !at_least(stretch.end)});
}

Formula Shape::is_function(Circuit& circuit, std::size_t arity) const {
  const std::size_t index =
      first_function_ + static_cast<std::size_t>(std::ranges::lower_bound(arities_, arity) - arities_.begin());
  return within(circuit, {index, index + 1});
}

Formula Shape::is_of_kind(Circuit& circuit, Term constructor) const {
  return match(
      constructor->form, [&](const Is<Record, Row> auto&) { return is_record(circuit); },
      [&](const Tuple&) { return is_tuple(circuit); }, [&](const Cons&) { return is_cell(circuit); },
      [&](const Arrow&) { return is_function(circuit, 1); },
      [&](const NaryArrow& arrow) { return is_function(circuit, arrow.parameters.size()); },
      [](const auto&) -> Formula { throw std::logic_error("the term is not about one kind of element with parts"); });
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
