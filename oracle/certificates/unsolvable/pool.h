// The elements on which the constraints are tried. Equal ones are one object, so that they share their choices.
#pragma once

#include <absl/container/flat_hash_map.h>
#include <absl/functional/function_ref.h>

#include <cstddef>
#include <string>
#include <vector>

#include "oracle/certificates/unsolvable/problem.h"
#include "reference/syntax/budget.h"

namespace roworacle::certificates {

// The same element on other parts. A key is no part.
ElementPtr with_parts(const Element& element, absl::FunctionRef<ElementPtr(const ElementPtr&)> replace);

struct PoolMember {
  ElementPtr element;
  std::vector<const Element*> parts;
  // For each view of the problem, the member that it sees, or null.
  std::vector<const Element*> seen;
};

class Pool {
 public:
  // It starts with the untagged `absent`.
  Pool(const Problem& problem, Budget& budget);

  // Adds it with its parts and with what each view sees, and returns the member that is equal to it.
  ElementPtr add(const ElementPtr& element);

  // Invariant: each comes after its parts, and after the others that a view sees of it.
  const std::vector<PoolMember>& members() const { return members_; }
  std::size_t index_of(const Element& member) const { return indexes_.at(&member); }
  const PoolMember& member(const Element& element) const { return members_[index_of(element)]; }
  const Element& absent() const { return *members_.front().element; }

 private:
  ElementPtr with_shared_keys(const ElementPtr& element);
  std::string signature_of(const Element& element);

  const Problem& problem_;
  Budget& budget_;
  std::vector<PoolMember> members_;
  absl::flat_hash_map<const Element*, std::size_t> indexes_;
  absl::flat_hash_map<std::string, ElementPtr> by_signature_;
  absl::flat_hash_map<ElementPtr, ElementPtr> added_;
};

}  // namespace roworacle::certificates
