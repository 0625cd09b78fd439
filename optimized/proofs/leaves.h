// The terms below the connectives of a lemma, and why no element is inside some of them and outside others.
#pragma once

#include <absl/container/flat_hash_map.h>
#include <absl/types/span.h>

#include <cstdint>
#include <optional>
#include <vector>

#include "optimized/proofs/constructors.h"

namespace roworacle::optimized::proofs {

// A step, and its clause.
struct Clash {
  proof::Step step;
  Facts clause;
};

class Leaves {
 public:
  explicit Leaves(Notebook& notebook) : notebook_(notebook), records_(notebook), tuples_(notebook), cells_(notebook) {}

  // Each leaf that the lemma may need an element to be outside of, before the first `clash`.
  void add(const Negated& negated);

  // A clause that an element fails if it has the required facts, or nothing if some element has them all. `inside` has
  // the terms of those that say "inside". `has` tells whether any fact is required.
  std::optional<Clash> clash(absl::Span<const Term> inside, IsRequired is_required,
                             absl::FunctionRef<bool(const Fact&)> has);

 private:
  struct Stretch {
    std::int64_t low;
    std::int64_t high;
    // The greatest `high` up to here, once they are sorted.
    std::int64_t reach;
    Negated negated;
  };

  std::optional<Clash> clash_of_integers(absl::Span<const Term> inside, IsRequired is_required);
  const Stretch* stretch_around(std::int64_t integer, IsRequired is_required);
  std::optional<Clash> clash_of_constant(Term constant, IsRequired is_required);
  std::optional<LemmaId> lemma_on(absl::Span<const Term> inside, IsRequired is_required,
                                  absl::FunctionRef<bool(const Fact&)> has);

  Notebook& notebook_;
  std::optional<Literal> undefined_;
  std::vector<Stretch> stretches_;
  bool are_sorted_ = false;
  absl::flat_hash_map<Type, absl::InlinedVector<Negated, 1>> constants_;
  std::vector<Negated> arrows_;
  ConstructorIndex records_;
  ConstructorIndex tuples_;
  ConstructorIndex cells_;
};

}  // namespace roworacle::optimized::proofs
