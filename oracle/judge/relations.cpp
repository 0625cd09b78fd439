// Relations, `empty` and `member`.
#include <array>
#include <optional>
#include <span>

#include "oracle/judge/parts.h"
#include "oracle/judge/witness.h"
#include "reference/membership.h"

namespace roworacle::judge {
namespace {

// The inclusion that the implementation's witness refutes, or null.
const Inclusion* refuted_by(const Element& witness, std::span<const Inclusion> inclusions, Inquiry& inquiry) {
  bool rejected = true;
  for (const Inclusion& inclusion : inclusions) {
    const std::optional<bool> refutes = inquiry.refutes(witness, inclusion);
    if (refutes == true) return &inclusion;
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

// Whether all the inclusions hold.
Verdict judge_inclusions(Inquiry& inquiry, std::span<const Inclusion> inclusions) {
  const Claim claim = inquiry.hear_implementation();
  const std::optional<bool> claimed = inquiry.boolean_of(claim);

  Search search{Search::Outcome::Exhausted};
  const Inclusion* refuted =
      claimed == false && claim.witness ? refuted_by(*claim.witness, inclusions, inquiry) : nullptr;
  if (refuted != nullptr) {
    inquiry.credit_implementation();
    search = inquiry.decide(*refuted, claim.witness);
  }
  for (const Inclusion& inclusion : inclusions) {
    if (refuted != nullptr) break;
    const Search next =
        inquiry.decide(inclusion, nullptr, &inclusion == &inclusions.back() ? Sequel::None : Sequel::Follows);
    if (next.witness) refuted = &inclusion;
    search = next.witness ? next : weaker(search, next);
  }

  Verdict verdict{.witness = search.witness, .evidence = evidence_of(search.outcome)};
  if (verdict.evidence > Evidence::Bounded) {
    verdict.status = Status::Ok;
    verdict.answer = refuted == nullptr;
    if (claimed == true && refuted != nullptr) {
      inquiry.refute_implementation(Mistake::Unsound, describe_overlooked(*search.witness, *refuted));
    } else if (claimed == false && refuted == nullptr) {
      inquiry.refute_implementation(Mistake::Incomplete, "no element of any size is a witness");
    }
  } else if (verdict.evidence == Evidence::Bounded && claimed != false) {
    verdict.answer = true;
    verdict.bound = search.detail;
  } else {
    if (claimed) verdict.answer = *claimed;
    verdict.evidence = Evidence::None;
  }
  return verdict;
}

}  // namespace

Verdict judge_relation(Inquiry& inquiry, const Relation& relation) {
  const std::array<Inclusion, 2> both{{{relation.left, relation.right}, {relation.right, relation.left}}};
  switch (relation.comparison) {
    case Comparison::Subtype: return judge_inclusions(inquiry, std::span(both).first(1));
    case Comparison::Supertype: return judge_inclusions(inquiry, std::span(both).last(1));
    case Comparison::Equivalent: break;
  }
  return judge_inclusions(inquiry, both);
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
