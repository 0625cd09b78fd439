// Generated queries.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "fuzz/generators/drawing/choices.h"
#include "fuzz/generators/drawing/tape.h"
#include "fuzz/generators/scope.h"
#include "reference/syntax/derivation.h"
#include "reference/syntax/query.h"

namespace roworacle::fuzz {

struct Case {
  Query query;
  // The generator that made it, for reports. The text lives for ever.
  std::string_view origin;
  // With a `tally` or a `solvable`: a solution that its constraints were built to have. Its terms are in the query's
  // store.
  std::optional<Substitution> planted;
  // With a program: it was built to have a type, and a `typed` to be true.
  bool well_typed = false;
  // The derivation that it was built by takes more instances of one function than the typer promises to try.
  bool beyond_bound = false;
  // It is small, or large in a way that takes polynomial time. An engine that runs out of budget on it is too slow.
  bool easy = false;
  // With a program: the choices of its generator, so that it can be shrunk and stay well-typed.
  Tape tape;
};

// `false`, `undefined`, `illtyped` or no solution.
bool is_denial(const std::optional<Answer>& answer);

// Whether it is a fault to reject the program, with this error if there is one. Beyond the bound, the fault is only not
// to say that a typing may exist. Within it, only a search that ran out of steps is excused.
bool is_wrong_to_reject(const Case& program, const std::optional<TypeError>& error);

// A case that is easy if it has few nodes.
Case small_is_easy(Query query, std::string_view origin);

// Every sequence of choices gives a well-kinded, contractive and padded query within the scope. A kind of query that
// the features make pointless, as `select` is without records, comes only when the scope has no other.
// Throws std::invalid_argument when the scope has no kind of query at all.
Case generate_case(Choices& choices, const Scope& scope);

// Every pair of types of up to `size` nodes over a small vocabulary, smallest first, in each of `<=`, `==`, `disjoint`,
// `assignable` and `compatible` that is a kind of query of the scope, and each type in `empty` if that is one. A scope
// with none of them gets `<=`.
class ExhaustiveCases {
 public:
  // Throws std::invalid_argument when the relations are too many to count in 64 bits.
  ExhaustiveCases(std::size_t size, const Scope& scope);
  ExhaustiveCases(const ExhaustiveCases&) = delete;
  ExhaustiveCases& operator=(const ExhaustiveCases&) = delete;
  ~ExhaustiveCases();

  std::uint64_t count() const;
  Case at(std::uint64_t index) const;

 private:
  struct State;
  std::unique_ptr<State> state_;
};

// For a person: the features and queries of the scope that no drawn case can put to the test, each with what it lacks.
// Whoever narrows the features and leaves the queries open wants only those queries that the features allow.
std::vector<std::string> untested_parts(const Scope& scope, bool wants_each_query);

}  // namespace roworacle::fuzz
