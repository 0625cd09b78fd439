// A substitution that treats each element as the example of its class.
#pragma once

#include <absl/container/flat_hash_map.h>

#include <cstddef>
#include <map>
#include <span>
#include <vector>

#include "oracle/certificates/unsolvable/examples.h"

namespace roworacle::certificates {

class Candidate {
 public:
  // There are examples for each view. Throws OutOfBudget.
  Candidate(const Problem& problem, std::vector<Examples> examples, Budget& budget);

  // Their terms live as long as the candidate.
  const Substitution& substitution() const { return substitution_; }
  const std::vector<Inclusion>& constraints() const { return constraints_; }

  // An element that has the same features under the substitution, and is made of examples wherever there are some.
  ElementPtr made_of_examples(const ElementPtr& element);

 private:
  using Classes = std::vector<const Examples::value_type*>;

  Term solution_for(const Variable& variable);
  Term separating(const View& view, std::size_t variable, const Classes& classes);
  Term instance_of(Term term);
  std::vector<bool> features_in(const View& view, const Element& element);

  const Problem& problem_;
  std::vector<Examples> examples_;
  Budget& budget_;
  Terms terms_;
  std::map<Variable, Term> solutions_;
  absl::flat_hash_map<Term, Term> instances_;
  // Their instances are recursive types, which get their bodies once every variable has its term.
  std::vector<Term> constructors_;
  Substitution substitution_;
  std::vector<Inclusion> constraints_;
  absl::flat_hash_map<ElementPtr, ElementPtr> remade_;
};

}  // namespace roworacle::certificates
