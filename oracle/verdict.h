// What the judge concluded about one query, and on what grounds.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "reference/syntax/query.h"

namespace roworacle {

enum class Evidence : std::uint8_t {
  None,
  Bounded,     // No counterexample up to a bound.
  Exhaustive,  // The reference or Z3 covered every element.
  Witness,     // Literal membership accepted an element.
};

enum class Status : std::uint8_t { Ok, Unexpected, Disagreement, Unknown };

// What one engine said.
struct Testimony {
  // "reference", "smt", or the name of the implementation.
  std::string engine;
  std::optional<Answer> answer;
  // What the engine has for its answer. An implementation's word alone is None.
  Evidence evidence = Evidence::None;
  // The bound, or why there is no answer, or what is wrong with the answer.
  std::string detail;
  // Checked evidence contradicts it, or membership rejected its witness.
  bool refuted = false;
};

struct Verdict {
  Status status = Status::Unknown;
  // In a disagreement, the answer that the evidence supports.
  std::optional<Answer> answer;
  // Has passed literal membership.
  ElementPtr witness;
  Evidence evidence = Evidence::None;
  // With Evidence::Bounded.
  std::string bound;
  // One for each engine that was asked.
  std::vector<Testimony> testimonies;
  // For a person: why the status is not Ok, or what else is worth knowing.
  std::string explanation;
};

// As in the JSON output.
std::string_view name_of(Evidence evidence);
std::string_view name_of(Status status);

}  // namespace roworacle
