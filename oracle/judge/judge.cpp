#include "oracle/judge.h"

#include <utility>

#include "oracle/judge/inquiry.h"
#include "oracle/judge/parts.h"
#include "oracle/smt/engine.h"
#include "reference/syntax/match.h"

namespace roworacle {
namespace {

Verdict draft_of(judge::Inquiry& inquiry) {
  return match(
      inquiry.query().form, [&](const Relation& relation) { return judge_relation(inquiry, relation); },
      [&](const Emptiness& emptiness) {
        return judge_relation(inquiry, {emptiness.term, Comparison::Subtype, inquiry.terms().none()});
      },
      [&](const Membership& membership) { return judge_membership(inquiry, membership); },
      [](const auto&) { return Verdict{.explanation = "no engine handles this kind of query"}; });
}

}  // namespace

class Judge::State {
 public:
  std::unique_ptr<Implementation> implementation;
  smt::Engine smt;
};

Judge::Judge(std::unique_ptr<Implementation> implementation) : state_(std::make_unique<State>()) {
  restart(std::move(implementation));
}

Judge::~Judge() = default;

// The reference and Z3 keep nothing that an answer could depend on.
void Judge::restart(std::unique_ptr<Implementation> implementation) {
  state_->implementation = std::move(implementation);
}

Verdict Judge::decide(const Query& query, const Panel& panel, const std::optional<Expectation>& expectation) {
  judge::Inquiry inquiry(query, panel, state_->implementation.get(), state_->smt);
  Verdict verdict = inquiry.conclude(draft_of(inquiry));
  if (!expectation || verdict.status != Status::Ok || !verdict.answer) return verdict;
  hold_against(*expectation, inquiry, verdict);
  inquiry.review(verdict);
  return verdict;
}

}  // namespace roworacle
