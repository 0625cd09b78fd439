// Random terms and elements over one vocabulary, so small that they often meet and that all elements can be listed.
#pragma once

#include <random>
#include <set>
#include <vector>

#include "reference/syntax/element.h"

namespace roworacle::reference {

class Sampler {
 public:
  explicit Sampler(std::uint32_t seed) : random_(seed) {
    if (below(2) == 0) labels_.emplace_back("b");
    for (const Sort sort : {Sort::Type, Sort::Field, Sort::Row}) {
      if (below(3) == 0) sorts_with_a_variable_.insert(sort);
    }
  }

  Kind kind() {
    const std::size_t choice = below(6);
    return choice == 0 ? Kind{Sort::Row, {"c"}} : Kind{choice == 1 ? Sort::Field : Sort::Type, {}};
  }

  Term term(const Kind& kind, int size) {
    if (size > 1 && below(2) == 0) {
      const Term left = term(kind, size / 2);
      if (kind.sort != Sort::Field && below(6) == 0) return terms_.complement(left);
      const Term right = term(kind, size / 2);
      if (below(2) == 0) return terms_.union_of({left, right});
      return below(2) == 0 ? terms_.intersection_of({left, right}) : terms_.difference(left, right);
    }
    if (kind.sort == Sort::Row) return terms_.make(row(kind.lacked, size));
    if (kind.sort == Sort::Type) return size > 1 ? compound(size - 1) : leaf();
    if (has(Sort::Field) && below(4) == 0) return terms_.variable(Sort::Field, "v");
    return below(3) == 0 ? terms_.optional(term({}, size)) : term({}, size);
  }

  ElementPtr element(const Kind& kind, int depth) {
    std::vector<Variable> tags;
    Element::Value made = value(kind, depth);
    for (const Sort sort : {Sort::Type, Sort::Field, Sort::Row}) {
      if (below(2) == 0) tags.push_back({sort, "v"});
    }
    return make_element(std::move(made), std::move(tags));
  }

 private:
  std::size_t below(std::size_t bound) { return random_() % bound; }
  bool has(Sort sort) const { return sorts_with_a_variable_.contains(sort); }

  Term leaf() {
    if (!recursions_.empty() && below(2) == 0) return recursions_[below(recursions_.size())];
    if (has(Sort::Type) && below(4) == 0) return terms_.variable(Sort::Type, "v");
    const std::vector<Form> forms{Any{},           Any{},       None{},    Interval{},   Interval{0, 0},
                                  Interval{0, {}}, Basic::Atom, Atom{"a"}, Basic::Float, String{"a"}};
    return terms_.make(forms[below(forms.size())]);
  }

  // A recursion is in scope only below its constructor, which keeps it contractive.
  Term compound(int size) {
    if (below(4) != 0) return constructed(size);
    const Term recursion = terms_.declare_recursion();
    const Term base = terms_.make(below(4) == 0 ? Form{None{}} : Form{Interval{}});
    recursions_.push_back(recursion);
    Terms::define_recursion(recursion, terms_.union_of({base, constructed(size)}));
    recursions_.pop_back();
    return recursion;
  }

  Term constructed(int size) {
    if (below(3) != 0) return terms_.make(Record{row({}, size)});
    const Term domain = term({}, size / 2);
    return terms_.arrow(domain, term({}, size / 2));
  }

  // The one row variable lacks every label, so a row that ends in it is padded.
  Row row(const Labels& lacked, int size) {
    Row row{lacked, {}, below(2) == 0 ? Tail::open() : Tail::closed()};
    const bool polymorphic = has(Sort::Row) && below(3) == 0;
    if (polymorphic) row.tail = Tail::of("v");
    for (const Label& label : labels_) {
      if (polymorphic || below(4) != 0) row.fields.push_back({label, term({Sort::Field, {}}, size / 2)});
    }
    if (polymorphic && lacked.empty()) row.fields.push_back({"c", terms_.any_field()});
    return row;
  }

  Element::Value value(const Kind& kind, int depth) {
    if (kind.sort == Sort::Row || (depth > 0 && below(2) == 0)) {
      Entries record;
      for (const char* label : {"a", "b", "d"}) {
        if (below(*label == 'a' ? 8 : 2) != 0) record.entries.push_back({label, element({Sort::Field, {}}, depth - 1)});
      }
      return record;
    }
    if (depth > 0 && below(2) == 0) {
      Function function;
      for (std::size_t count = below(4); count > 0; --count) {
        function.pairs.push_back({element({}, depth - 1), below(6) == 0 ? nullptr : element({}, depth - 1)});
      }
      return function;
    }
    if (kind.sort == Sort::Field && below(4) == 0) return Absent{};
    const std::vector<Element::Value> constants{std::int64_t{-5}, std::int64_t{0}, std::int64_t{7}, Atom{"a"},
                                                Atom{"q"},        String{"a"},     String{"q"},     2.5,
                                                Other{}};
    return constants[below(constants.size())];
  }

  std::mt19937 random_;
  Terms terms_;
  Labels labels_{"a"};
  std::set<Sort> sorts_with_a_variable_;
  std::vector<Term> recursions_;
};

}  // namespace roworacle::reference
