// A solution s is an instance of a returned r when some t makes r followed by t equivalent to s on each flexible
// variable. That is a tallying problem again. The claim's origins suggest its solution; failing that, the
// implementation is asked, and then the optimized engine. In each case t is then checked like any other solution.
#include "oracle/judge/solutions.h"

#include <fmt/format.h>

#include <algorithm>
#include <iterator>
#include <utility>
#include <vector>

#include "oracle/judge/claims.h"
#include "oracle/judge/witness.h"
#include "reference/substitution.h"
#include "reference/syntax/printer.h"
#include "reference/syntax/traversal.h"
#include "reference/tallying/solutions.h"

namespace roworacle::judge {
namespace {

// A type that shows all of a variable. Equations between types suit an implementation that relates no other terms.
Term showcase_of(Terms& terms, const Variable& variable, const Kind& kind) {
  if (kind.sort == Sort::Type) return terms.make(variable);
  if (kind.sort == Sort::Field) return terms.record({{"a", terms.make(variable)}}, Tail::closed());
  std::vector<Field> fields;
  for (const Label& label : kind.lacked) fields.push_back({label, terms.integers()});
  return terms.record(std::move(fields), Tail::of(variable.name));
}

std::vector<Term> images_of(const Substitution& substitution) {
  std::vector<Term> images;
  for (const Binding& binding : substitution) images.push_back(binding.term);
  return images;
}

// The solution on every flexible variable, with new names for the variables that it leaves free.
Substitution renamed_apart(Terms& terms, const Substitution& solution, const Tally& tally, const Solutions& others) {
  Substitution total;
  for (const auto& [variable, kind] : reference::flexible_variables(tally)) {
    const auto bound = std::ranges::find(solution, variable, &Binding::variable);
    total.push_back({variable, bound != solution.end() ? bound->term : reference::term_of(terms, variable, kind)});
  }
  std::vector<Term> all = reference::sides_of(tally);
  for (const Substitution& other : others) std::ranges::copy(images_of(other), std::back_inserter(all));
  VariableKinds taken = variables_of(all);

  Substitution renaming;
  for (const auto& [variable, kind] : variables_of(images_of(total))) {
    if (std::ranges::find(tally.fixed, variable) != tally.fixed.end()) continue;
    Variable fresh = variable;
    while (!taken.try_emplace(fresh, kind).second) fresh.name += '_';
    renaming.push_back({variable, reference::term_of(terms, fresh, kind)});
  }
  for (Binding& binding : total) binding.term = reference::substitute(terms, binding.term, renaming);
  return total;
}

Tally instance_problem(Terms& terms, const Substitution& general, const Substitution& special, const Tally& tally) {
  std::vector<Term> showcases;
  for (const auto& [variable, kind] : reference::flexible_variables(tally)) {
    showcases.push_back(showcase_of(terms, variable, kind));
  }
  const std::vector<Term> patterns = reference::substitute_all(terms, showcases, general);
  const std::vector<Term> targets = reference::substitute_all(terms, showcases, special);
  Tally problem;
  for (std::size_t i = 0; i < showcases.size(); ++i) {
    problem.constraints.push_back({patterns[i], Comparison::Equivalent, targets[i]});
  }
  const VariableKinds of_targets = variables_of(targets);
  for (const auto& [variable, kind] : variables_of(reference::sides_of(problem))) {
    if (of_targets.contains(variable) || std::ranges::find(tally.fixed, variable) != tally.fixed.end()) {
      problem.fixed.push_back(variable);
    }
  }
  return problem;
}

bool keeps_kinds_of(const Tally& tally, Term term) {
  std::vector<Term> all = reference::sides_of(tally);
  all.push_back(term);
  return !reference::variable_of_two_kinds(all);
}

// Each variable of the problem goes where `special` sends the variable that it stands for.
Substitution suggested_by(const Substitution& origins, Terms& terms, const Tally& problem, const Substitution& special,
                          const Tally& tally) {
  Substitution suggestion;
  for (const auto& [variable, kind] : reference::flexible_variables(problem)) {
    const auto origin = std::ranges::find(origins, variable, &Binding::variable);
    const bool usable = origin != origins.end() && keeps_kinds_of(tally, origin->term);
    const Term stands_for = usable ? origin->term : reference::term_of(terms, variable, kind);
    suggestion.push_back({variable, reference::substitute(terms, stands_for, special)});
  }
  return suggestion;
}

// What the optimized engine makes of a follow-up. `instance` is its confirmed solution, with Covered.
struct SecondOpinion {
  Coverage coverage = Coverage::Unchecked;
  Substitution instance;
};

SecondOpinion second_opinion_on(const Tally& problem, Inquiry& inquiry) {
  const std::optional<Solutions> found = inquiry.ask_optimized_engine(problem);
  if (found && found->empty()) return {Coverage::Missed};
  if (!found || !solves(found->front(), problem, inquiry)) return {};
  return {Coverage::Covered, found->front()};
}

// The implementation has found no solution of the follow-up. It is that answer which is wrong, if there is one.
Coverage coverage_after_denial(const Claim& denial, const Query& follow_up, Inquiry& inquiry) {
  if (denial.complete) return *denial.complete ? Coverage::Missed : Coverage::Unchecked;
  const SecondOpinion opinion = second_opinion_on(*follow_up.as<Tally>(), inquiry);
  if (opinion.coverage == Coverage::Covered) {
    inquiry.refute_follow_up(follow_up, Mistake::Incomplete,
                             fmt::format("it finds no solution, but {} is one", print(opinion.instance)));
  }
  return opinion.coverage;
}

Coverage coverage_by_follow_up(const Tally& problem, const Claim& claim, Inquiry& inquiry) {
  // The suggestion has settled a problem without flexible variables, if anything can.
  if (reference::flexible_variables(problem).empty()) {
    Confirmation confirmation(inquiry);
    return objection_to({}, problem, inquiry, confirmation) ? Coverage::Missed : Coverage::Unchecked;
  }
  // Equations on a large solution are far harder than the query that it solves.
  constexpr std::size_t kMostSubterms = 300;
  if (subterms(reference::sides_of(problem)).size() > kMostSubterms) return Coverage::Unchecked;
  const Query follow_up{problem, inquiry.query().terms};
  const Claim reply = inquiry.ask_implementation(follow_up);
  if (const std::optional<std::string> flaw = flaw_of(reply, follow_up)) {
    inquiry.refute_follow_up(follow_up, Mistake::BadEvidence, *flaw);
    return Coverage::Unchecked;
  }
  const auto* found = reply.answer ? std::get_if<Solutions>(&*reply.answer) : nullptr;
  if (found == nullptr) {
    // Silence must not hide a miss. Only the optimized engine says whether it is complete, and it has just had its try.
    return claim.complete ? Coverage::Unchecked : second_opinion_on(problem, inquiry).coverage;
  }
  if (found->empty()) return coverage_after_denial(reply, follow_up, inquiry);

  Confirmation confirmation(inquiry);
  const std::optional<Objection> objection = objection_to(found->front(), problem, inquiry, confirmation);
  if (objection) {
    inquiry.refute_follow_up(follow_up, Mistake::Unsound,
                             fmt::format("it gives {}, but {}", print(found->front()), objection->reason));
  }
  return !objection && confirmation.is_exhaustive() ? Coverage::Covered : Coverage::Unchecked;
}

}  // namespace

std::optional<Objection> objection_to(const Substitution& substitution, const Tally& tally, Inquiry& inquiry,
                                      Confirmation& confirmation) {
  if (auto misfit = reference::misfit_of(substitution, tally)) return Objection{std::move(*misfit)};
  std::vector<Inclusion> inclusions;
  confirmation.needs([&](Budget& budget) {
    budget.spend(subterms(reference::sides_of(tally)).size());
    inclusions = reference::inclusions_under(inquiry.terms(), substitution, tally);
  });
  for (const Inclusion& inclusion : inclusions) {
    if (ElementPtr witness = confirmation.refutation_of(inclusion)) {
      return Objection{describe_overlooked(*witness, inclusion), witness};
    }
  }
  return std::nullopt;
}

bool solves(const Substitution& substitution, const Tally& tally, Inquiry& inquiry) {
  Confirmation confirmation(inquiry);
  return !objection_to(substitution, tally, inquiry, confirmation) && confirmation.is_exhaustive();
}

Coverage coverage_of(const Substitution& solution, const Claim& claim, const Tally& tally, Inquiry& inquiry) {
  Terms& terms = inquiry.terms();
  const auto& returned = std::get<Solutions>(*claim.answer);
  std::vector<Tally> problems;
  std::vector<Substitution> suggestions;
  const bool posed = inquiry.with_reference([&](Budget& budget) {
    const Substitution special = renamed_apart(terms, solution, tally, returned);
    for (const Substitution& general : returned) {
      problems.push_back(instance_problem(terms, general, special, tally));
      suggestions.push_back(suggested_by(claim.origins, terms, problems.back(), special, tally));
      budget.spend(subterms(reference::sides_of(problems.back())).size());
    }
  });
  if (!posed) return Coverage::Unchecked;
  for (std::size_t i = 0; i < problems.size(); ++i) {
    if (solves(suggestions[i], problems[i], inquiry)) return Coverage::Covered;
  }

  Coverage coverage = Coverage::Missed;
  for (const Tally& problem : problems) {
    const Coverage by_this = coverage_by_follow_up(problem, claim, inquiry);
    // Once one solution is in doubt there is no miss to report, and each further question may cost a whole budget.
    if (by_this != Coverage::Missed) return by_this;
    // An implementation that is complete for the query need not be so for row variables of its own making.
    if (has_flexible_row_variable(problem) && !has_flexible_row_variable(tally)) coverage = Coverage::Unchecked;
  }
  return coverage;
}

bool has_flexible_row_variable(const Tally& tally) {
  return std::ranges::any_of(reference::flexible_variables(tally),
                             [](const auto& entry) { return entry.first.sort == Sort::Row; });
}

}  // namespace roworacle::judge
