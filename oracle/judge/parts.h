// The judge's part for each kind of query. Each returns a draft, which Inquiry::conclude completes.
#pragma once

#include "oracle/judge/inquiry.h"
#include "oracle/verdict.h"
#include "reference/syntax/query.h"

namespace roworacle::judge {

// Also for `empty` and the named relations.
Verdict judge_relation(Inquiry& inquiry);
Verdict judge_membership(Inquiry& inquiry, const Membership& membership);
Verdict judge_operation(Inquiry& inquiry, const Operation& operation);
// `planted` may be null.
Verdict judge_tally(Inquiry& inquiry, const Tally& tally, const Substitution* planted);
Verdict judge_solvable(Inquiry& inquiry, const Tally& tally, const Substitution* planted);
Verdict judge_type_of(Inquiry& inquiry, const TypeOf& query);
Verdict judge_typed(Inquiry& inquiry, const Typed& query);
Verdict judge_evaluation(Inquiry& inquiry, const Eval& query);

// Holds the answer of a verdict that is Ok against an expectation. The status becomes Unexpected, or Unknown when the
// engines cannot tell.
void hold_against(const Expectation& expectation, Inquiry& inquiry, Verdict& verdict);

}  // namespace roworacle::judge
