#include "oracle/certificates/certifier.h"

#include <absl/container/flat_hash_set.h>
#include <fmt/format.h>

#include <algorithm>
#include <exception>
#include <new>
#include <optional>
#include <stdexcept>
#include <utility>
#include <vector>

#include "optimized/engine.h"
#include "oracle/certificates/unsolvable/search.h"
#include "oracle/certificates/writer.h"
#include "oracle/judge/conditions.h"
#include "oracle/judge/witness.h"
#include "reference/membership.h"
#include "reference/syntax/match.h"

namespace roworacle::certificates {
namespace {

using Assertions = std::vector<Assertion>;

bool holds(const Assertion& assertion) { return std::holds_alternative<proof::Proof>(assertion.reason); }

// Finds the claims of one query. A fault is a std::logic_error.
class Claims {
 public:
  Claims(const Query& query, const Verdict& verdict, optimized::Engine& engine, Budget& budget)
      : query_(query), verdict_(verdict), engine_(engine), budget_(budget) {}

  Assertions of_relation() {
    const judge::Meaning meaning = judge::meaning_of(query_, budget_);
    Assertions required = settle(meaning.required);
    if (!holds(required.back()) || meaning.exception.empty()) {
      require_answer(holds(required.back()));
      return required;
    }
    Assertions exception = settle(meaning.exception);
    require_answer(!holds(exception.back()));
    if (holds(exception.back())) return exception;
    required.push_back(std::move(exception.back()));
    return required;
  }

  // The element refutes that the term is empty, or else that the term has every element.
  Assertions of_membership(const Membership& membership) {
    const bool belongs = reference::belongs(*membership.element, membership.term, budget_);
    require_answer(belongs);
    const Inclusion refuted =
        belongs ? Inclusion{membership.term, terms().none()} : Inclusion{terms().any_field(), membership.term};
    return {{refuted, membership.element}};
  }

  Assertions of_grounds() {
    Assertions assertions;
    absl::flat_hash_set<std::pair<Term, Term>> seen;
    for (const auto& [inclusion, witness] : verdict_.grounds) {
      if (!seen.emplace(inclusion.left, inclusion.right).second) continue;
      assertions.push_back(witness ? refutation(inclusion, witness) : decide(inclusion));
      if (!witness && !holds(assertions.back())) {
        throw std::logic_error("the optimized engine refutes an inclusion on which the answer rests");
      }
    }
    return assertions;
  }

 private:
  Terms& terms() const { return *query_.terms; }

  // That each condition holds, or only that one of them fails.
  Assertions settle(const judge::Conditions& conditions) {
    for (const judge::Condition& condition : conditions) {
      if (verdict_.witness && judge::is_witness(*verdict_.witness, condition.inclusion, budget_)) {
        return {refutation(condition.inclusion, verdict_.witness)};
      }
    }
    Assertions assertions;
    for (const judge::Condition& condition : conditions) {
      Assertion next = decide(condition.inclusion);
      if (!holds(next)) return {next};
      assertions.push_back(std::move(next));
    }
    return assertions;
  }

  Assertion refutation(const Inclusion& inclusion, const ElementPtr& witness) const {
    return {proof::over_all_elements(inclusion, terms()), witness};
  }

  Assertion decide(const Inclusion& inclusion) {
    const Inclusion general = proof::over_all_elements(inclusion, terms());
    if (std::optional<proof::Proof> proof = engine_.prove(general, terms(), budget_)) {
      if (!proof->is_complete) throw std::logic_error("the optimized engine cannot prove what it found empty");
      return {general, std::move(*proof)};
    }
    const ElementPtr witness = engine_.find_counterexample(inclusion, budget_).witness;
    if (!witness || !judge::is_witness(*witness, inclusion, budget_)) {
      throw std::logic_error("the optimized engine has neither a proof nor a witness");
    }
    return {general, witness};
  }

  // A verdict that is a disagreement already, or establishes nothing, is not in the way of what is true.
  void require_answer(bool certified) const {
    if (verdict_.status == Status::Disagreement || verdict_.status == Status::Unknown) return;
    if (std::get<bool>(verdict_.answer.value()) == certified) return;
    throw std::logic_error(fmt::format("the evidence for the certificate makes the answer {}", certified));
  }

  const Query& query_;
  const Verdict& verdict_;
  optimized::Engine& engine_;
  Budget& budget_;
};

// No certificate need exist, so the search has a limit of its own, and to find none is no failure.
Certificate certify_unsolvable(optimized::Engine& engine, const Tally& problem, const Verdict& verdict,
                               std::string_view remark, const Budget& whole) {
  using enum Certificate::Outcome;
  constexpr std::uint64_t kStepsOfSearch = 20'000'000;
  const auto none = [](std::string_view why) {
    return Certificate{.outcome = Inapplicable, .reason = fmt::format("the search for one ended: {}", why)};
  };
  Budget budget(std::min(whole.steps_left(), kStepsOfSearch), whole.deadline());
  try {
    ContradictionSearch search(problem, engine, budget);
    return match(
        search.run(),
        [&](const Contradiction& found) {
          return Certificate{.outcome = Made, .text = write_certificate(found, remark)};
        },
        [&](const SolutionFound& found) {
          const std::string news = "it found the solution " + found.substitution;
          if (verdict.complete) throw std::logic_error("the search for a certificate refutes the answer: " + news);
          return none(news);
        },
        [&](const Stalled&) { return none("it has no more elements to try"); });
  } catch (const OutOfBudget& reason) {
    return none(reason.what());
  }
}

Certificate certify_with(optimized::Engine& engine, const Query& query, const Verdict& verdict, std::string_view remark,
                         Budget& budget) {
  using enum Certificate::Outcome;
  if (denies_solutions(query, verdict)) return certify_unsolvable(engine, *problem_of(query), verdict, remark, budget);
  Claims claims(query, verdict, engine, budget);
  const auto made = [&](const Assertions& assertions) {
    return Certificate{.outcome = Made, .text = write_certificate(assertions, remark)};
  };
  return match(
      query.form, [&](const Is<Relation, Emptiness, NamedRelation> auto&) { return made(claims.of_relation()); },
      [&](const Membership& membership) { return made(claims.of_membership(membership)); },
      [&](const auto&) -> Certificate {
        // The judge may have stopped before it came to some of the grounds.
        if (verdict.status == Status::Unknown)
          return {.outcome = Unfinished, .reason = "the answer is not established"};
        if (verdict.grounds.empty())
          return {.outcome = Inapplicable, .reason = "no relation was checked for this answer"};
        return made(claims.of_grounds());
      });
}

}  // namespace

bool is_certified_by_itself(const Query& query) {
  return match(
      query.form, [](const Is<Relation, Emptiness, NamedRelation, Membership> auto&) { return true; },
      [](const auto&) { return false; });
}

bool denies_solutions(const Query& query, const Verdict& verdict) {
  return problem_of(query) != nullptr && verdict.answer &&
         match(
             *verdict.answer, [](bool solvable) { return !solvable; },
             [](const Solutions& solutions) { return solutions.empty(); }, [](const auto&) { return false; });
}

Certifier::Certifier() = default;
Certifier::~Certifier() = default;

Certificate Certifier::certify(const Query& query, const Verdict& verdict, std::string_view remark, Budget budget) {
  using enum Certificate::Outcome;
  try {
    if (!engine_) engine_ = std::make_unique<optimized::Engine>();
    return certify_with(*engine_, query, verdict, remark, budget);
  } catch (const OutOfBudget& reason) {
    return {.outcome = Unfinished, .reason = reason.what()};
  } catch (const std::bad_alloc&) {
    engine_.reset();
    return {.outcome = Unfinished, .reason = "out of memory"};
  } catch (const std::exception& error) {
    engine_.reset();
    return {.outcome = Fault, .reason = fmt::format("{}, which is a bug in roworacle", error.what())};
  }
}

}  // namespace roworacle::certificates
