// Random terms and elements over one vocabulary, so small that they often meet and that all elements can be listed.
#pragma once

#include <random>
#include <set>
#include <vector>

#include "reference/syntax/element.h"

namespace roworacle::reference {

class Sampler {
 public:
  // What it draws beside the paper's forms. One at a time, their elements can still be listed.
  enum class Forms : std::uint8_t { Paper, Tuples, Lists, Arities, Keys, All };

  explicit Sampler(std::uint32_t seed, Forms forms = Forms::Paper) : random_(seed), forms_(forms) {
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

  // Whether to draw one of these forms next.
  bool takes(Forms forms) { return forms_ == Forms::All ? below(4) == 0 : forms_ == forms && below(5) != 0; }

  std::vector<Term> types(std::size_t count, int size) {
    std::vector<Term> drawn;
    while (drawn.size() < count) drawn.push_back(term({}, size));
    return drawn;
  }

  std::vector<ElementPtr> elements(std::size_t count, int depth) {
    std::vector<ElementPtr> drawn;
    while (drawn.size() < count) drawn.push_back(element({}, depth));
    return drawn;
  }

  Term leaf() {
    if (takes(Forms::Lists) && below(4) == 0) return terms_.make(EmptyList{});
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
    if (takes(Forms::Tuples)) {
      std::vector<Term> components = types(below(4) == 0 ? 3 : below(2), size / 2);
      if (below(2) == 0) return terms_.tuple(std::move(components), Tail::with_rest(term({}, size / 2)));
      return terms_.tuple(std::move(components), below(2) == 0 ? Tail::open() : Tail::closed());
    }
    if (takes(Forms::Lists)) {
      const Term item = term({}, size / 2);
      if (below(3) == 0) return terms_.make(List{item});
      const Term end = term({}, size / 2);
      return below(2) == 0 ? terms_.cons(item, end) : terms_.make(NonemptyList{item, end});
    }
    if (takes(Forms::Arities)) {
      std::vector<Term> parameters = types(below(3), size / 2);
      return terms_.arrow_of(std::move(parameters), term({}, size / 2));
    }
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
    if (polymorphic || !takes(Forms::Keys)) return row;
    for (const KeyDomain domain : kKeyDomains) {
      if (below(3) == 0) row.domains.push_back({domain, term({}, size / 2)});
    }
    if (below(2) == 0) row.tail = Tail::with_rest(term({}, size / 2));
    return row;
  }

  Element::Value value(const Kind& kind, int depth) {
    if (kind.sort != Sort::Row && depth > 0) {
      if (takes(Forms::Tuples)) return Components{elements(below(7), depth - 1)};
      // A tail costs no depth half of the time, so that some lists are long.
      if (takes(Forms::Lists)) return ConsCell{element({}, depth - 1), element({}, depth - static_cast<int>(below(2)))};
    }
    if (kind.sort != Sort::Row && takes(Forms::Lists) && below(2) == 0) return EmptyList{};
    if (kind.sort == Sort::Row || (depth > 0 && below(2) == 0)) {
      Entries record;
      for (const char* label : {"a", "b", "d"}) {
        if (below(*label == 'a' ? 8 : 2) != 0) record.entries.push_back({label, element({Sort::Field, {}}, depth - 1)});
      }
      const std::vector<Element::Value> keys{std::int64_t{1}, std::int64_t{2}, 1.5, String{"a"}, Other{}, Components{}};
      for (const Element::Value& key : keys) {
        if (takes(Forms::Keys) && below(4) == 0) record.keyed.push_back({make_element(key), element({}, depth - 1)});
      }
      return record;
    }
    if (depth > 0 && below(2) == 0) {
      Function function{{}, takes(Forms::Arities) ? below(3) : 1};
      for (std::size_t count = below(4); count > 0; --count) {
        const ElementPtr argument = function.arity == 1 ? element({}, depth - 1)
                                                        : make_element(Components{elements(function.arity, depth - 1)});
        function.pairs.push_back({argument, below(6) == 0 ? nullptr : element({}, depth - 1)});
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
  Forms forms_;
  Terms terms_;
  Labels labels_{"a"};
  std::set<Sort> sorts_with_a_variable_;
  std::vector<Term> recursions_;
};

}  // namespace roworacle::reference
