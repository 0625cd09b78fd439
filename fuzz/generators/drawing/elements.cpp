#include "fuzz/generators/drawing/elements.h"

#include <algorithm>
#include <limits>

#include "fuzz/generators/rewriting/edit.h"
#include "reference/syntax/match.h"
#include "reference/syntax/traversal.h"

namespace roworacle::fuzz {
namespace {

// The first element with the tags of both and, for records, the fields of both.
ElementPtr merge(const Element& first, const Element& second) {
  Element merged = first;
  auto* entries = std::get_if<Entries>(&merged.value);
  if (entries != nullptr && second.is<Entries>()) {
    for (const Entry& entry : second.as<Entries>()->entries) {
      if (first.as<Entries>()->find(entry.label) == nullptr) entries->entries.push_back(entry);
    }
  }
  for (const Variable& tag : second.tags) {
    const bool allowed = tag.sort == Sort::Row ? entries != nullptr : tag.sort == Sort::Field || !first.is<Absent>();
    if (allowed) merged.tags.push_back(tag);
  }
  return make_element(std::move(merged.value), std::move(merged.tags));
}

class Sampler {
 public:
  Sampler(Workbench& bench, std::uint32_t miss) : bench_(bench), miss_(miss) {}

  ElementPtr sample(Term term, const Kind& kind) {
    if (fuel_ == 0) return stray(kind);
    --fuel_;
    if (operands(term).empty() && strays()) return stray(kind);
    return match(
        term->form, [&](const Absent&) { return make_element(Absent{}); },
        [&](Basic basic) { return make_element(constant(basic)); },
        [&](const Interval& interval) { return make_element(integer(interval)); },
        [&](const Atom& atom) { return make_element(atom); }, [&](const String& text) { return make_element(text); },
        [&](const Variable& variable) { return make_element(stray(kind_of(term))->value, {variable}); },
        [&](const Is<Arrow, NaryArrow> auto&) { return function(operands(term)); },
        [&](const Tuple& tuple) { return components(tuple); }, [&](const EmptyList& end) { return make_element(end); },
        [&](const Cons& cell) { return make_element(ConsCell{sample(cell.head, kType), sample(cell.tail, kType)}); },
        [&](const List& list) { return cells(list.item, bench_.weighted({2, 3, 3, 1}), bench_.empty_list()); },
        [&](const NonemptyList& list) { return cells(list.item, strays() ? 0 : bench_.between(1, 3), list.last); },
        [&](const Record& record) { return entries(record.row); }, [&](const Row& row) { return entries(row); },
        [&](const Union& sum) { return sample(bench_.pick(sum.members), kind); },
        [&](const Intersection& meet) { return common(meet, kind); },
        [&](const Difference& rest) { return sample(bench_.chance(20) ? bench_.pick(rest.removed) : rest.kept, kind); },
        [&](const Complement& rest) { return bench_.chance(50) ? sample(rest.operand, kind) : stray(kind); },
        [&](const Recursion& recursion) { return sample(recursion.body, kind); },
        [&](const Is<None, Any, Dynamic> auto&) { return stray(kind); });
  }

 private:
  bool strays() { return bench_.chance(miss_); }

  ElementPtr stray(const Kind& kind) {
    if (kind.sort == Sort::Row) return make_element(Entries{});
    switch (bench_.weighted({2, 4, 1, 1, 1, kind.sort == Sort::Field ? 4U : 0U, bench_.has(Feature::Tuples) ? 2U : 0U,
                             bench_.has(Feature::Lists) ? 2U : 0U})) {
      case 0: return make_element(draw_integer(bench_));
      case 1: return make_element(constant(static_cast<Basic>(bench_.below(3))));
      case 2: return make_element(Other{});
      case 3: return make_element(Entries{});
      case 4: return make_element(Function{});
      case 5: return make_element(Absent{});
      case 6: return make_element(Components{});
      default: return make_element(EmptyList{});
    }
  }

  Element::Value constant(Basic basic) {
    // A whole float is still no integer.
    if (basic == Basic::Float) return bench_.chance(50) ? 1.0 : -0.5;
    if (basic == Basic::String) return String{bench_.pick(bench_.vocabulary.strings)};
    return Atom{bench_.pick(bench_.vocabulary.atoms)};
  }

  // An end of the interval, or the integer just beyond it.
  std::int64_t integer(const Interval& interval) {
    const std::int64_t beyond = strays() ? 1 : 0;
    if (bench_.chance(50)) return interval.high ? *interval.high + beyond : std::numeric_limits<std::int64_t>::max();
    if (interval.low) return *interval.low - beyond;
    return interval.high ? std::numeric_limits<std::int64_t>::min() : draw_integer(bench_);
  }

  // The parameters of an arrow, and then its codomain.
  ElementPtr function(const Operands& arrow) {
    Function made{.arity = arrow.size() - 1};
    for (std::size_t count = bench_.weighted({1, 5, 2}); count > 0; --count) {
      Components arguments;
      for (std::size_t i = 0; i < made.arity; ++i) arguments.components.push_back(sample(arrow[i], kType));
      ElementPtr argument = made.arity == 1 ? arguments.components.front() : make_element(std::move(arguments));
      made.pairs.push_back({std::move(argument), strays() ? nullptr : sample(arrow.back(), kType)});
    }
    return make_element(std::move(made));
  }

  ElementPtr entries(const Row& row) {
    Entries made;
    for (const Field& field : row.fields) {
      ElementPtr value = sample(field.type, kField);
      if (!value->is<Absent>() || !value->tags.empty()) made.entries.push_back({field.label, std::move(value)});
    }
    if (row.types_its_keys()) {
      for (std::size_t count = bench_.weighted({1, 4, 4, 2}); count > 0; --count) add_key(row, made);
    } else if (row.tail == Tail::closed() ? strays() : bench_.chance(40)) {
      const Row plain{row.lacked, row.fields, Tail::open()};
      if (const Label* extra = draw_new_label(bench_, plain)) made.entries.push_back({*extra, stray(kField)});
    }
    if (row.tail.form != Tail::Form::Variable || strays()) return make_element(std::move(made));
    return make_element(std::move(made), {Variable{Sort::Row, row.tail.variable}});
  }

  // A key of a domain that the row lists, or of another, or one that only its rest can cover.
  void add_key(const Row& row, Entries& record) {
    const bool listed = !row.domains.empty() && !bench_.chance(row.tail == Tail::closed() ? miss_ : 50);
    const KeyDomain domain = listed ? bench_.pick(row.domains).domain : bench_.pick(kKeyDomains);
    const bool compound = !listed && bench_.chance(30);
    Terms& terms = bench_.terms;
    ElementPtr value = sample(compound ? unlisted_type(terms, row.tail) : unlisted_type(terms, row, domain), kType);
    if (domain == KeyDomain::Atom && !compound) {
      const Label* label = draw_new_label(bench_, row);
      if (label == nullptr || std::ranges::count(record.entries, *label, &Entry::label) > 0) return;
      record.entries.push_back({*label, std::move(value)});
      return;
    }
    ElementPtr key = make_element(compound ? compound_key() : plain_key(domain));
    const auto is_same = [&](const KeyedEntry& entry) { return std::is_eq(compare_keys(*entry.key, *key)); };
    if (std::ranges::none_of(record.keyed, is_same)) record.keyed.push_back({std::move(key), std::move(value)});
  }

  Element::Value plain_key(KeyDomain domain) {
    if (domain == KeyDomain::Int) return draw_integer(bench_);
    return constant(domain == KeyDomain::Float ? Basic::Float : Basic::String);
  }

  Element::Value compound_key() {
    if (bench_.has(Feature::Tuples) && bench_.chance(50)) return Components{{make_element(draw_integer(bench_))}};
    if (bench_.has(Feature::Lists) && bench_.chance(50)) return EmptyList{};
    return Entries{};
  }

  ElementPtr components(const Tuple& tuple) {
    Components made;
    for (const Term component : tuple.components) made.components.push_back(sample(component, kType));
    const std::size_t further = tuple.tail != Tail::closed() ? bench_.below(3) : strays() ? 1 : 0;
    for (std::size_t i = 0; i < further; ++i) {
      made.components.push_back(sample(unlisted_type(bench_.terms, tuple.tail), kType));
    }
    if (!made.components.empty() && strays()) made.components.pop_back();
    return make_element(std::move(made));
  }

  ElementPtr cells(Term item, std::size_t count, Term last) {
    // Where the case has only proper lists, its elements have no other end either.
    const bool proper = (bench_.vocabulary.features & kListFeatures) == Features{Feature::Lists};
    ElementPtr chain = proper ? make_element(EmptyList{}) : sample(last, kType);
    for (std::size_t i = 0; i < count; ++i) chain = make_element(ConsCell{sample(item, kType), chain});
    return chain;
  }

  ElementPtr common(const Intersection& meet, const Kind& kind) {
    std::vector<Term> members = meet.members;
    bench_.shuffle(members);
    // A variable says nothing of the value, so another member gives that.
    const auto valued = std::ranges::find_if(members, [](Term member) { return !member->is<Variable>(); });
    if (valued != members.end()) std::iter_swap(members.begin(), valued);
    ElementPtr merged = sample(members.front(), kind);
    for (std::size_t i = 1; i < members.size(); ++i) merged = merge(*merged, *sample(members[i], kind));
    return merged;
  }

  Workbench& bench_;
  std::uint32_t miss_;
  // Ends the descent into a recursive type.
  int fuel_ = 30;
};

}  // namespace

ElementPtr draw_element(Workbench& bench, Term term, const Kind& kind, std::uint32_t miss) {
  return Sampler(bench, miss).sample(term, kind);
}

}  // namespace roworacle::fuzz
