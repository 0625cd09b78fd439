// The judge's part for each kind of query. Each returns a draft, which Inquiry::conclude completes.
#pragma once

#include "oracle/judge/inquiry.h"
#include "oracle/verdict.h"
#include "reference/syntax/query.h"

namespace roworacle::judge {

Verdict judge_relation(Inquiry& inquiry, const Relation& relation);
Verdict judge_membership(Inquiry& inquiry, const Membership& membership);

// Holds the answer of a verdict that is Ok against an expectation. The status becomes Unexpected, or Unknown when the
// engines cannot tell.
void hold_against(const Expectation& expectation, Inquiry& inquiry, Verdict& verdict);

}  // namespace roworacle::judge
