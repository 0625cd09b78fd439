// The search, one level down, for the parts of an element that is inside some constructors and outside others.
//
// It keeps a candidate: a specimen for each part, which the engine supplies for the facts that hold there. Where the
// engine has none, its reason is a lemma on that part. Where the candidate is no such element, the caller says why, in
// a clause. So of thousands of constructors, only those that some candidate runs into ever become clauses.
#pragma once

#include <absl/container/flat_hash_map.h>
#include <absl/functional/function_ref.h>

#include <optional>
#include <vector>

#include "optimized/proofs/notebook.h"
#include "optimized/proofs/refutation.h"

namespace roworacle::optimized::proofs {

class PartSearch {
 public:
  explicit PartSearch(Notebook& notebook) : notebook_(notebook), refutation_(notebook.meter()) {}

  // By this step, an element that has the `supposed` facts has one of the `ways`, which are about its parts.
  void require(proof::Step step, absl::Span<const Fact> supposed, absl::Span<const Fact> ways, Watch watch);

  // Whether the candidate has a fact. `type` is that of its term.
  bool has(const Fact& fact, Type type) const;
  // A fact that puts the candidate's part inside a term. Where there is none, the part is missing.
  std::optional<Fact> inside_at(PlaceId place) const;
  // Null where the part is missing or put off.
  const Specimen* specimen_at(PlaceId place) const;
  // A part with many facts is costly to find, so after each search for one, the next is put off until the facts have
  // grown by half. Meanwhile the part has no facts but those.
  bool is_put_off(PlaceId place) const;

  // `object` requires a clause that the candidate fails, or returns false. The result is the lemma that no element has
  // the supposed facts, or nothing if some candidate meets with no objection.
  std::optional<LemmaId> run(absl::FunctionRef<bool()> object);

 private:
  struct Column {
    PlaceId place;
    // Those of the trail.
    Literals literals;
    // Null while the part is missing, or is being replaced.
    const Specimen* specimen = nullptr;
    std::size_t put_off_below = 0;
  };

  const Column* column_at(PlaceId place) const;
  static bool is_put_off(const Column& column);
  Facts facts_of(const Column& column) const;
  bool is_a_way(Literal literal) const { return literal < is_a_way_.size() && is_a_way_[literal]; }
  std::optional<Fact> inside_of(const Column& column) const;
  std::uint32_t column_of(Literal literal);
  void hold_specimen_to(Literal way);
  void follow_trail();
  bool find_specimens();
  bool take_a_way();
  bool stop_putting_off();

  Notebook& notebook_;
  Refutation refutation_;
  absl::flat_hash_map<PlaceId, std::uint32_t> column_numbers_;
  std::vector<Column> columns_;
  // The column of each literal of the trail.
  std::vector<std::uint32_t> followed_;
  std::vector<std::uint32_t> unsettled_;
  // By literal. Specimens need only have the facts that some required clause offers. The opposites of those are on the
  // trail too, but would lead the engine to combinations that it never had to decide.
  std::vector<bool> is_a_way_;
  // The ways of the latest clause.
  Literals ways_;
};

}  // namespace roworacle::optimized::proofs
