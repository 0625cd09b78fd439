// What the proofs of all lemmas share: the places, the lemmas so far, and the engine, which knows what is empty.
#pragma once

#include <absl/container/flat_hash_map.h>
#include <absl/container/node_hash_map.h>

#include <deque>
#include <string_view>
#include <tuple>
#include <utility>
#include <variant>
#include <vector>

#include "optimized/emptiness/emptiness.h"
#include "optimized/proofs/refutation.h"
#include "optimized/types/compiler.h"

namespace roworacle::optimized::proofs {

using proof::LemmaId;

// What a record, a tuple or a `cons` asks of the parts of an element.
struct Demands {
  struct Listed {
    PlaceId place;
    Term term;
    Type type;
  };
  // Sorted by place.
  std::vector<Listed> listed;
  // What it does not allow at the other labels or indexes. Null if it allows anything.
  Term excess = nullptr;

  bool lists(PlaceId place) const { return std::ranges::binary_search(listed, place, {}, &Listed::place); }
};

// What a record or a tuple allows at the unlisted keys of a class: the values of a type, or else anything or nothing.
struct Allowance {
  Term type;
  bool anything;
};
Allowance allowance_of(Term constructor, KeyClass keys);

class Notebook {
 public:
  Notebook(Emptiness& emptiness, Compiler& compiler, Terms& terms)
      : emptiness_(emptiness), compiler_(compiler), terms_(terms), any_(terms.any()) {}

  Store& store() const { return emptiness_.store(); }
  Meter& meter() const { return store().meter(); }
  Terms& terms() const { return terms_; }
  Specimens& specimens() const { return emptiness_.specimens(); }

  // The term that stands for this one in a fact.
  Term subject(Term term);
  Term any() const { return any_; }
  // The elements that have the fact.
  Type type_of(const Fact& fact) { return compiler_.compile(fact.term).complemented_if(!fact.inside); }
  const Demands& demands_of(Term constructor);
  PlaceId number(const proof::Place& place);
  const std::vector<proof::Place>& places() const { return places_; }

  // An element that has all the facts, or else a lemma that is still to be proved, and that has a few of them. At least
  // one of the facts says "inside".
  std::variant<const Specimen*, LemmaId> ask(absl::Span<const Fact> facts);
  // The lemma that has these facts, about the whole element.
  LemmaId state(Facts facts);

  // A proved lemma about constructors alone.
  LemmaId keep(proof::Lemma lemma);
  // The lemmas that were kept, and whose first fact with "inside" is about this term.
  absl::Span<const LemmaId> kept_about(Term constructor) const;
  proof::Lemma& operator[](LemmaId lemma) { return lemmas_[lemma]; }
  std::size_t size() const { return lemmas_.size(); }

 private:
  Emptiness& emptiness_;
  Compiler& compiler_;
  Terms& terms_;
  Term any_;
  absl::flat_hash_map<std::pair<Sort, std::string_view>, Term> variables_;
  std::vector<proof::Place> places_{proof::Place{}};
  absl::flat_hash_map<std::tuple<proof::Place::Form, std::string_view, std::uint32_t, Term>, PlaceId> place_numbers_;
  absl::node_hash_map<Term, Demands> demands_;
  std::deque<proof::Lemma> lemmas_;
  absl::flat_hash_map<absl::InlinedVector<std::pair<Term, bool>, 3>, LemmaId> stated_;
  absl::flat_hash_map<Term, absl::InlinedVector<LemmaId, 4>> kept_;
};

}  // namespace roworacle::optimized::proofs
