// What every generator works with: the choices, a store for terms and the vocabulary of the case.
//
// Two rules hold in all generators. When every choice is 0 they stop at once, so a finite sequence of choices gives a
// finite case. And no call has two arguments that both draw, since compilers evaluate arguments in different orders.
#pragma once

#include <cstdint>
#include <initializer_list>
#include <utility>
#include <vector>

#include "fuzz/generators/drawing/choices.h"
#include "fuzz/generators/drawing/vocabulary.h"
#include "reference/syntax/term.h"

namespace roworacle::fuzz {

class Workbench {
 public:
  Workbench(Choices& choices, Terms& store, const Features& allowed, const Features& wanted = {});

  std::size_t below(std::size_t bound) { return choices_.below(static_cast<std::uint32_t>(bound)); }
  std::size_t between(std::size_t least, std::size_t greatest) { return least + below(greatest - least + 1); }
  // False for the choice 0.
  bool chance(std::uint32_t percent) { return below(100) + percent >= 100; }
  // The position of one of the weights, which are not all zero.
  std::size_t weighted(std::initializer_list<std::uint32_t> weights);

  template <typename Items>
  const auto& pick(const Items& items) {
    return items[below(items.size())];
  }
  template <typename Items>
  void shuffle(Items& items) {
    for (std::size_t i = 0; i + 1 < items.size(); ++i) std::swap(items[i], items[i + below(items.size() - i)]);
  }
  // Each label of the vocabulary with that chance.
  Labels some_labels(std::uint32_t percent);

  bool has(Feature feature) const { return vocabulary.features.has(feature); }
  bool has_difference() const { return has(Feature::Intersection) && has(Feature::Negation); }
  bool has_plain_tails() const { return has(Feature::Records) || has(Feature::OpenRecords); }
  bool has_records() const { return has_plain_tails() || has(Feature::RowVariables); }
  bool has_tuples() const { return vocabulary.features.meets(kTupleFeatures); }
  // Lists of any sort, or cells.
  bool has_lists() const { return vocabulary.features.meets(kListFeatures); }
  // Key domains or rests. A case that has them has plain tails too.
  bool has_keys() const { return vocabulary.features.meets(kKeyFeatures); }
  bool keeps_to_core() const { return kCoreFeatures.includes(vocabulary.features); }
  bool has_functions() const { return has(Feature::Arrows) || has(Feature::Arities); }

  // These give null when an operand is null or the case lacks a feature, so that a law can be written as one formula.
  Term either(Term left, Term right);
  Term both(Term left, Term right);
  Term minus(Term kept, Term removed);
  // What `kind` holds and `term` does not.
  Term negation(Term term, const Kind& kind);
  Term top(const Kind& kind);
  Term tuple(std::vector<Term> components, Tail tail);
  Term cons(Term head, Term tail);
  Term empty_list();
  Term list(Term item);
  Term nonempty_list(Term item, Term last);
  Term arrow(std::vector<Term> parameters, Term codomain);
  // The term itself, or null when a `nonempty_list` in it has an end that the case does not allow. That is the one
  // feature which depends on an operand, so a term needs this check after any of its parts has been replaced.
  Term checked(Term term) const;

  Terms& terms;
  Vocabulary vocabulary;

 private:
  Choices& choices_;
};

inline const Kind kType{Sort::Type, {}};
inline const Kind kField{Sort::Field, {}};

}  // namespace roworacle::fuzz
