// Relations, `empty` and `member`.
#include <fmt/format.h>

#include <optional>
#include <string>
#include <string_view>

#include "oracle/judge/conditions.h"
#include "oracle/judge/parts.h"
#include "oracle/judge/witness.h"
#include "reference/membership.h"

namespace roworacle::judge {
namespace {

constexpr std::string_view kNoWitness = "no element of any size is a witness";

// How the search for an element that refutes one of several conditions ended.
struct Ruling {
  Search search{Search::Outcome::Exhausted};
  // The one that its witness refutes, or null.
  const Condition* refuted = nullptr;
};

std::string describe_refutation(const Ruling& ruling) {
  const auto& [inclusion, is_about] = *ruling.refuted;
  const Element& witness = *ruling.search.witness;
  return is_about.empty() ? describe_overlooked(witness, inclusion) : describe_overlooked(witness, is_about);
}

// The condition that the implementation's witness refutes, or null.
const Condition* refuted_by(const Element& witness, const Conditions& conditions, Inquiry& inquiry) {
  bool rejected = true;
  for (const Condition& condition : conditions) {
    const std::optional<bool> refutes = inquiry.refutes(witness, condition.inclusion);
    if (refutes == true) return &condition;
    rejected &= refutes.has_value();
  }
  if (rejected) inquiry.refute_implementation(Mistake::BadEvidence, describe_rejected(witness));
  return nullptr;
}

// The literal engine is membership, so alone on the panel it answers this too.
Verdict membership_by_literal_engine(const Membership& membership, const Panel& panel) {
  Budget budget(Budget::kUnlimited, panel.deadline());
  Testimony said{.engine = std::string(kLiteralEngine)};
  try {
    said.answer = reference::belongs(*membership.element, membership.term, budget);
  } catch (const OutOfBudget& reason) {
    said.detail = reason.what();
    said.out_of_budget = true;
    return {.testimonies = {said}};
  }
  said.evidence = Evidence::Exhaustive;
  return {.status = Status::Ok, .answer = said.answer, .evidence = said.evidence, .testimonies = {said}};
}

// Whether all the conditions hold. `offered` may be the implementation's witness that they do not.
Ruling rule_on(Inquiry& inquiry, const Conditions& conditions, const ElementPtr& offered, Sequel sequel) {
  if (const Condition* refuted = offered ? refuted_by(*offered, conditions, inquiry) : nullptr) {
    inquiry.credit_implementation();
    return {inquiry.decide(refuted->inclusion, offered), refuted};
  }
  Ruling ruling;
  for (const Condition& condition : conditions) {
    const Search next =
        inquiry.decide(condition.inclusion, nullptr, &condition == &conditions.back() ? sequel : Sequel::Follows);
    if (next.witness) return {next, &condition};
    ruling.search = weaker(ruling.search, next);
  }
  return ruling;
}

// The verdict on an answer that is as good as a search. `objection` is what is wrong with the opposite claim.
Verdict weigh(Inquiry& inquiry, std::optional<bool> claimed, bool answer, const Search& search,
              absl::FunctionRef<std::string()> objection) {
  const Evidence evidence = evidence_of(search.outcome);
  if (evidence > Evidence::Bounded) {
    // Every relation lets a checker accept something or rule something out, so a wrong `true` is the unsafe mistake.
    if (claimed == !answer) inquiry.refute_implementation(answer ? Mistake::Incomplete : Mistake::Unsound, objection());
    return {.status = Status::Ok, .answer = answer, .witness = search.witness, .evidence = evidence};
  }
  if (evidence == Evidence::Bounded && claimed != !answer) {
    return {.answer = answer, .evidence = evidence, .bound = search.detail};
  }
  return claimed ? Verdict{.answer = *claimed} : Verdict{};
}

}  // namespace

Verdict judge_relation(Inquiry& inquiry) {
  const Claim claim = inquiry.hear_implementation();
  const std::optional<bool> claimed = inquiry.boolean_of(claim);
  Meaning meaning;
  if (!inquiry.in_time([&](Budget& budget) { meaning = meaning_of(inquiry.query(), budget); })) {
    return {.explanation = inquiry.shortfall()};
  }

  const bool has_exception = !meaning.exception.empty();
  const Ruling required = rule_on(inquiry, meaning.required, claimed == false ? claim.witness : nullptr,
                                  has_exception ? Sequel::Follows : Sequel::None);
  if (required.refuted != nullptr) {
    Verdict verdict = weigh(inquiry, claimed, false, required.search, [&] { return describe_refutation(required); });
    verdict.witness_is_about = required.refuted->witness_is_about;
    return verdict;
  }
  if (!has_exception) return weigh(inquiry, claimed, true, required.search, [&] { return std::string(kNoWitness); });

  const Ruling exception = rule_on(inquiry, meaning.exception, nullptr, Sequel::None);
  if (exception.refuted != nullptr) {
    return weigh(inquiry, claimed, true, required.search,
                 [&] { return fmt::format("{}, and {}", kNoWitness, describe_refutation(exception)); });
  }
  return weigh(inquiry, claimed, false, exception.search,
               [] { return std::string("the lower bound of the left side is empty, and the sides are disjoint"); });
}

// Literal membership is the definition, so its answer leaves no element uncovered. Z3 has nothing to search for.
Verdict judge_membership(Inquiry& inquiry, const Membership& membership) {
  const std::optional<bool> claimed = inquiry.boolean_of(inquiry.hear_implementation());
  std::optional<bool> belongs;
  if (inquiry.panel().reference) {
    inquiry.with_reference(
        [&](Budget& budget) { belongs = reference::belongs(*membership.element, membership.term, budget); });
  }
  if (!belongs) {
    if (claimed) return {.answer = *claimed};
    if (inquiry.panel().reference || inquiry.panel().implementation) return {};
    if (inquiry.panel().literal) return membership_by_literal_engine(membership, inquiry.panel());
    return {.testimonies = {{.engine = std::string(kSmtEngine), .detail = "it does not handle `member`"}}};
  }
  if (claimed && claimed != belongs) {
    inquiry.refute_implementation(
        *claimed ? Mistake::Unsound : Mistake::Incomplete,
        *claimed ? "literal membership rejects the element" : "literal membership accepts the element");
  }
  return {.status = Status::Ok, .answer = *belongs, .evidence = Evidence::Exhaustive};
}

}  // namespace roworacle::judge
