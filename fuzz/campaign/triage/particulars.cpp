#include "fuzz/campaign/triage/particulars.h"

#include <optional>
#include <variant>

#include "oracle/protocol/tree_writer.h"
#include "reference/operators/operators.h"
#include "reference/syntax/printer.h"

namespace roworacle::fuzz {
namespace {

// Empty for what is too large for the protocol, or has no tree.
template <typename Syntax>
std::string tree_if_any(const Syntax& syntax) {
  try {
    return std::optional<std::string>(protocol::write_tree(syntax)).value_or("");
  } catch (const OutOfBudget&) {
    return {};
  }
}

bool is_undefined(const std::optional<Answer>& answer) { return answer && std::holds_alternative<Failure>(*answer); }

std::string place_in_operation(const Operation& operation, const Verdict& verdict, Mistake mistake) {
  const std::string& about = verdict.witness_is_about;
  if (is_undefined(verdict.answer)) {
    return (about.empty() ? "in an operand" : about) + ", and the operation is not defined on it";
  }
  if (!verdict.answer) return (about.empty() ? "in an operand" : about) + ", and its answer does not hold for that";
  if (!about.empty()) return about;
  const bool is_lacked = (mistake == Mistake::Unsound) != reference::is_greatest(operation);
  return is_lacked ? "in the right result, and not in its answer" : "in its answer, and not in the right result";
}

std::string place_of_witness(const Query& query, const Verdict& verdict, Mistake mistake) {
  if (const auto* operation = query.as<Operation>()) return place_in_operation(*operation, verdict, mistake);
  if (!verdict.witness_is_about.empty()) return verdict.witness_is_about;
  if (problem_of(query) != nullptr) return "on the wrong side of a constraint, once one of its solutions is applied";
  const auto* relation = query.as<Relation>();
  if (relation == nullptr) return "in the type";
  if (relation->comparison == Comparison::Equivalent) return "in one of the two types, and not in the other";
  return "in the supposed subtype, and not in the supertype";
}

// For a refuted answer that no witness speaks against. Empty where only the judge's objection will do.
std::string reason_against(const Query& query, const CaseResult& result, Mistake mistake) {
  if (mistake == Mistake::BadEvidence) return {};
  if (query.as<Solvable>() != nullptr && mistake == Mistake::Unsound) {
    return "a solver that is complete for such constraints finds no solution. Nothing else confirms this";
  }
  if (problem_of(query) != nullptr) return {};
  if (query.as<Operation>() == nullptr) {
    return mistake == Mistake::Incomplete ? "a search that covers every value finds no counterexample" : "";
  }
  if (result.verdict.undefined_by_convention) return "the result has no value, and such a result is to be refused";
  return is_undefined(result.claim.answer) ? "the operation is defined on every value that its operand must have" : "";
}

}  // namespace

void Particulars::take_right_answer(const Particulars& other) {
  // The subject's conventions may ask for `undefined` where the oracle has an empty result.
  if (other.right_answer.empty() || right_answer == print(Answer(Failure::Undefined))) return;
  right_answer = other.right_answer;
  right_answer_tree = other.right_answer_tree;
}

void Particulars::take_witness(const Particulars& other) {
  witness_is = other.witness_is;
  witness_tree = other.witness_tree;
}

Particulars particulars_of(const Query& query, const CaseResult& result) {
  const Verdict& verdict = result.verdict;
  const Claim& claim = result.claim;
  const Mistake mistake = verdict.testimonies.empty() ? Mistake::None : verdict.testimonies.front().mistake;
  Particulars particulars{.answer = claim.answer ? print(*claim.answer) : "",
                          .complaint = result.complaint,
                          .native_query = claim.native,
                          .native_answer = claim.native_answer};
  // A refuted Boolean has only one alternative.
  const bool is_opposite = mistake != Mistake::None && verdict.answer && std::holds_alternative<bool>(*verdict.answer);
  // A list that lacks a solution stays the verdict's answer, since all that it has are solutions.
  if ((is_opposite || confirmed_answer(verdict)) &&
      (mistake == Mistake::None || print(*verdict.answer) != particulars.answer)) {
    particulars.right_answer = print(*verdict.answer);
    particulars.right_answer_tree = tree_if_any(*verdict.answer);
  }
  if (verdict.witness) {
    particulars.witness_is = place_of_witness(query, verdict, mistake);
    particulars.witness_tree = tree_if_any(*verdict.witness);
  }
  if (mistake == Mistake::None) return particulars;
  if (!verdict.witness) particulars.reason = reason_against(query, result, mistake);
  if (particulars.reason.empty() && (!verdict.witness || problem_of(query) != nullptr)) {
    particulars.objection = verdict.testimonies.front().detail;
  }
  return particulars;
}

}  // namespace roworacle::fuzz
