// A proof that an inclusion holds, by induction on the size of elements. docs/certificates.md states its rules.
//
// Nothing here is trusted. Z3 confirms the lemmas, and `rowproof` replays their steps.
#pragma once

#include <cstdint>
#include <string_view>
#include <variant>
#include <vector>

#include "reference/syntax/search.h"
#include "reference/syntax/term.h"

namespace roworacle::proof {

// The element itself, or one of its parts. An argument and a result are those of a pair that breaks `arrow`.
struct Place {
  enum class Form : std::uint8_t { Whole, Label, Index, Head, Tail, Argument, Result };
  Form form = Form::Whole;
  // It points into a term.
  std::string_view label;
  // Of a component or an argument, from 0.
  std::uint32_t index = 0;
  Term arrow = nullptr;

  bool operator==(const Place&) const = default;
};

// Places, lemmas, and the steps of each lemma are known by where they stand in their lists.
using PlaceId = std::uint32_t;
using LemmaId = std::uint32_t;
using StepId = std::uint32_t;
constexpr PlaceId kWhole = 0;

// That what is at a place is inside a term, or is not. A missing part is inside no term.
// Invariant, here and in the steps: no term is a Recursion. Terms may come from several stores: all of the form Any
// count as one, and so do all that are the same variable.
struct Fact {
  Term term;
  bool inside;
  PlaceId place = kWhole;

  bool operator==(const Fact&) const = default;
};

// Each step gives a clause: facts of which at least one holds. Each is named as in the format.
namespace rule {

struct Operand {
  Term connective;
  std::uint32_t index;
};
struct Operands {
  Term connective;
};
struct Unfold {
  Term list;
  Term unfolding;
};
struct Fold {
  Term list;
  Term unfolding;
};
struct Defined {
  Term term;
};
struct Disjoint {
  Term first;
  Term second;
};
struct Within {
  Term narrow;
  Term wide;
};
struct Cover {
  Term first;
  Term second;
  std::vector<Term> intervals;
};
struct Listed {
  Term constructor;
  PlaceId place;
};
struct Unlisted {
  Term constructor;
  PlaceId place;
  Term excess;
};
struct Present {
  Term record;
  PlaceId place;
  Term any_field;
};
struct Earlier {
  PlaceId later;
  Term term;
  PlaceId earlier;
};
struct OutsideRecord {
  Term record;
  Term excess;
  std::vector<Term> inside;
  std::vector<LemmaId> on_spares;
};
struct OutsideTuple {
  Term tuple;
  Term excess;
  std::uint32_t length;
  std::vector<Term> inside;
  std::vector<LemmaId> on_spares;
};
struct OutsideCell {
  Term cell;
  Term inside;
};
struct Argument {
  Term broken;
  Term kept;
  std::uint32_t index;
};
struct Result {
  Term broken;
};
struct Pair {
  Term broken;
  Term kept;
};
struct Use {
  LemmaId lemma;
  PlaceId place;
};
struct Derive {
  std::vector<Fact> clause;
  std::vector<StepId> hints;
};

}  // namespace rule

using Step = std::variant<rule::Operand, rule::Operands, rule::Unfold, rule::Fold, rule::Defined, rule::Disjoint,
                          rule::Within, rule::Cover, rule::Listed, rule::Unlisted, rule::Present, rule::Earlier,
                          rule::OutsideRecord, rule::OutsideTuple, rule::OutsideCell, rule::Argument, rule::Result,
                          rule::Pair, rule::Use, rule::Derive>;

// No element has all these facts, which are about the whole element.
struct Lemma {
  std::vector<Fact> facts;
  // The last derives the empty clause. There is none if the facts contradict each other, or if no proof was found.
  std::vector<Step> steps;
};

struct Proof {
  // The first is the whole element.
  std::vector<Place> places{Place{}};
  // A lemma uses only earlier ones on the whole element, and any on a part.
  std::vector<Lemma> lemmas;
  // Its facts are "inside the left term" and "outside the right one".
  LemmaId conclusion = 0;
  // False when the engine that found the lemmas could not prove one of them, and so contradicts itself.
  bool is_complete = true;
};

// The same inclusion over all elements. Its own is over those of its kind, which matters for rows: their left term is
// met with the records that lack their labels. Proofs and certificates are about this form, and read a row as a record.
Inclusion over_all_elements(const Inclusion& inclusion, Terms& terms);

}  // namespace roworacle::proof
