// What the judge concluded about one query, and on what grounds.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "reference/syntax/derivation.h"
#include "reference/syntax/query.h"
#include "reference/syntax/search.h"

namespace roworacle {

// From the weakest to the strongest.
enum class Evidence : std::uint8_t {
  None,
  Bounded,     // No counterexample up to a bound.
  Exhaustive,  // A search covered every element.
  Witness,     // Literal membership accepted an element.
};

enum class Status : std::uint8_t { Ok, Unexpected, Disagreement, Unknown };

// The names under which the engines that check testify.
inline constexpr std::string_view kReferenceEngine = "reference";
inline constexpr std::string_view kSmtEngine = "smt";
inline constexpr std::string_view kLiteralEngine = "literal";
// And that of the engine which they check, unless there is another implementation.
inline constexpr std::string_view kOptimizedEngine = "optimized";

// The way in which a refuted engine is wrong.
enum class Mistake : std::uint8_t {
  None,
  Unsound,      // It accepted too much: a false relation, a result that lacks elements, a solution that is none.
  Incomplete,   // It accepted too little: it denied a true relation, gave too large a result, missed a solution.
  BadEvidence,  // Its witness or its derivation does not hold, and nothing shows that its answer is wrong.
};

// What one engine said.
struct Testimony {
  // "reference", "smt", "literal", or the name of the implementation.
  std::string engine;
  std::optional<Answer> answer;
  // What the engine has for its answer. An implementation's word alone is None.
  Evidence evidence = Evidence::None;
  // The bound, or why there is no answer, or what is wrong with the answer.
  std::string detail;
  // Checked evidence contradicts it, or membership rejected its witness.
  bool refuted = false;
  Mistake mistake = Mistake::None;
  // Steps, time, memory or stack ended before the engine did.
  bool out_of_budget = false;
};

// The inclusions that were checked for one query and that no witness refutes: the claims that some term is empty.
struct EmptinessClaims {
  std::uint32_t made = 0;
  std::uint32_t put_to_smt = 0;
  // Of those put to Z3: it covered every element, or only those up to a depth. About the rest it could not tell.
  std::uint32_t confirmed_by_smt = 0;
  std::uint32_t bounded_by_smt = 0;
};

// How the answer to a `tally` stands to a solution that was planted, or that the reference found.
enum class Coverage : std::uint8_t {
  Unchecked,  // No such solution is known, or the engines could not tell.
  Covered,    // It is an instance of a returned solution.
  Missed,     // It is not, or none was returned.
};

// An inclusion that the checkers have settled.
struct Ground {
  Inclusion inclusion;
  // Null if it holds.
  ElementPtr witness;
};

struct Verdict {
  Status status = Status::Unknown;
  // In a disagreement, the answer that the evidence supports.
  std::optional<Answer> answer;
  // Has passed literal membership.
  ElementPtr witness;
  // In a gradual query or a named relation: which bounds of which terms the witness is about, for a person.
  std::string witness_is_about;
  Evidence evidence = Evidence::None;
  // With Evidence::Bounded.
  std::string bound;
  // One for each engine that was asked. The implementation's comes first.
  std::vector<Testimony> testimonies;
  // For a person: why the status is not Ok, or what else is worth knowing.
  std::string explanation;
  EmptinessClaims emptiness_claims;
  // Only with Panel::lists_grounds.
  std::vector<Ground> grounds;

  // The answer is `undefined` only because the result is empty (Claim::empty_is_undefined).
  bool undefined_by_convention = false;

  // With a true `solvable`: its evidence.
  std::optional<Substitution> solution;
  // With a `tally`: the implementation says that every solution is an instance of one in the answer. So an empty
  // answer says that there is none, and not just that none was found. With a false `solvable`: there is none.
  bool complete = false;
  Coverage coverage = Coverage::Unchecked;
  // The miss is no finding: tallying with row variables is incomplete. If the implementation returned
  // no solution, `answer` or `solution` is the one that it missed, and its own answer stands in its testimony.
  bool known_incompleteness = false;
  // The implementation's mistake is in its answer to this further query, and its first answer is not refuted.
  std::optional<Query> follow_up;
  // With `illtyped` or a false `typed`. Its misfit has passed literal membership.
  std::optional<TypeError> type_error;
};

// The program was rejected, and the implementation does not say that it has no typing.
inline bool is_open_rejection(const Verdict& verdict) {
  return verdict.type_error && verdict.type_error->expansion_exhausted;
}

// As in the JSON output.
std::string_view name_of(Evidence evidence);
std::string_view name_of(Status status);
std::string_view name_of(Mistake mistake);

}  // namespace roworacle
