// A query as a tree of constructs, without its names and its small numbers, for telling how alike two queries are.
#pragma once

#include <absl/container/flat_hash_map.h>

#include <cstddef>
#include <set>
#include <string>
#include <vector>

#include "reference/syntax/query.h"

namespace roworacle::fuzz {

// Whether it is `==` or `disjoint`, whose sides can change places.
bool is_symmetric(const Query& query);

class Outline {
 public:
  // The shrinker leaves `none`, `any` and closed tails wherever it can, so a loose reading lets them stand for
  // anything.
  enum class Reading : bool { Exact, Loose };

  explicit Outline(const Query& query);
  // Of a query's text. Throws InputError.
  explicit Outline(const std::string& text);

  // Whether `other` becomes this by losing fields, components and members, and by parts giving way to their own
  // operands. This is homeomorphic embedding, so by Kruskal's theorem any set of outlines has finitely many in which no
  // other occurs. One without `dynamic` never occurs in one with it, since a failure that needs it is of another bug.
  bool occurs_in(const Outline& other, Reading reading = Reading::Exact) const;

  // Which constructs stand on which side, and in which others.
  using Marks = std::set<std::string>;
  Marks marks() const;

 private:
  struct Part {
    std::string construct;
    // Each comes before this part.
    std::vector<std::size_t> operands;
    bool is_ordered = true;
    // In a loose reading, only so many characters of the construct count.
    std::size_t essence = std::string::npos;
  };

  std::size_t add(Part part);
  std::size_t add(Term term);
  std::size_t add(const Element& element);
  std::size_t add(const Expression& expression);
  std::size_t add(const Relation& relation);

  // The root is last.
  std::vector<Part> parts_;
  bool is_gradual_;
  // Only while it is built.
  absl::flat_hash_map<Term, std::size_t> added_;
};

// From 0 for equal marks to 1 for none in common.
double distance(const Outline::Marks& left, const Outline::Marks& right);

}  // namespace roworacle::fuzz
