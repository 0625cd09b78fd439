#pragma once

#include <optional>
#include <utility>

#include "oracle/judge/inquiry.h"

namespace roworacle::judge {

// An answer that rests on several inclusions is as well confirmed as the least confirmed of them.
class Confirmation {
 public:
  explicit Confirmation(Inquiry& inquiry) : inquiry_(inquiry) {}

  // Has the inclusion decided. Returns the element that refutes it, or null.
  ElementPtr refutation_of(const Inclusion& inclusion) {
    const Search search = inquiry_.decide(inclusion);
    if (search.witness == nullptr) weakest_ = weaker(weakest_, search);
    return search.witness;
  }

  // Runs work of the reference without which the answer is not confirmed. False when it ran out of budget.
  bool needs(absl::FunctionRef<void(Budget&)> work) {
    const bool finished = inquiry_.with_reference(work);
    if (!finished) weakest_ = {Search::Outcome::Unknown, nullptr, inquiry_.shortfall()};
    return finished;
  }

  bool is_exhaustive() const { return weakest_.outcome == Search::Outcome::Exhausted; }

  // For an answer whose inclusions no element has refuted.
  Verdict verdict_on(std::optional<Answer> answer) const {
    if (!answer) return {};
    Verdict verdict{.status = is_exhaustive() ? Status::Ok : Status::Unknown,
                    .answer = std::move(answer),
                    .evidence = evidence_of(weakest_.outcome)};
    if (verdict.evidence == Evidence::Bounded) verdict.bound = weakest_.detail;
    return verdict;
  }

 private:
  Inquiry& inquiry_;
  Search weakest_{Search::Outcome::Exhausted};
};

}  // namespace roworacle::judge
