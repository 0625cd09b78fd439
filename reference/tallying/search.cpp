// Each variable has a list of candidates: the least and the greatest term of its kind, then parts of the problem.
// Substitutions come in order of the sum of their places in those lists. A constraint is tried as soon as its variables
// are bound, and first on the elements that refuted it before.
#include "reference/tallying/search.h"

#include <algorithm>
#include <map>
#include <utility>
#include <vector>

#include "reference/attempt.h"
#include "reference/enumeration/pruned.h"
#include "reference/leaves.h"
#include "reference/membership.h"
#include "reference/substitution.h"
#include "reference/syntax/stack.h"
#include "reference/tallying/solutions.h"

namespace roworacle::reference {
namespace {

constexpr std::size_t kMostCandidates = 24;
constexpr std::size_t kMostRejections = 300;
constexpr std::size_t kMostRefuters = 8;
constexpr std::uint64_t kStepsOfTheSearch = 1'000'000;

// What remains of a record or a row without the labels that a variable lacks. Null if it lacks others.
Term rest_for(Terms& terms, const Row& row, const Labels& lacked) {
  if (!std::ranges::includes(lacked, row.lacked)) return nullptr;
  std::vector<Field> fields = row.fields;
  std::erase_if(fields, [&](const Field& field) { return std::ranges::binary_search(lacked, field.label); });
  const bool keeps_tail = row.tail.form != Tail::Form::Variable || std::ranges::includes(row.labels(), lacked);
  return terms.row(lacked, std::move(fields), keeps_tail ? row.tail : Tail::open(), row.domains);
}

std::vector<Term> candidates_for(Terms& terms, const Kind& kind, const std::vector<Term>& parts) {
  std::vector<Term> candidates{terms.none(), terms.top(kind)};
  if (kind.sort == Sort::Field) candidates.push_back(terms.absent());
  if (kind.sort == Sort::Row) candidates.push_back(terms.row(kind.lacked, {}, Tail::closed()));
  for (Term part : parts) {
    if (candidates.size() == kMostCandidates) break;
    if (kind.sort == Sort::Row && row_of(part) != nullptr) part = rest_for(terms, *row_of(part), kind.lacked);
    if (part != nullptr && has_kind(part, kind) && std::ranges::find(candidates, part) == candidates.end()) {
      candidates.push_back(part);
    }
  }
  return candidates;
}

// The subterms without flexible variables, then the others with the greatest terms in the variables' places.
std::vector<Term> ground_parts(Terms& terms, const Tally& tally, const VariableKinds& flexible) {
  Substitution greatest;
  for (const auto& [variable, kind] : flexible) greatest.push_back({variable, terms.top(kind)});
  const std::vector<Term> written = subterms(sides_of(tally));
  const std::vector<Term> grounded = substitute_all(terms, written, greatest);
  std::vector<Term> parts;
  for (const bool as_written : {true, false}) {
    for (std::size_t i = 0; i < written.size(); ++i) {
      if ((written[i] == grounded[i]) == as_written) parts.push_back(grounded[i]);
    }
  }
  return parts;
}

class SolutionSearch {
 public:
  SolutionSearch(Terms& terms, const Tally& tally, Budget& budget, Trial& trial)
      : budget_(budget), trial_(trial), stages_(1) {
    const VariableKinds flexible = flexible_variables(tally);
    const std::vector<Term> parts = ground_parts(terms, tally, flexible);
    std::map<Variable, std::size_t> stage_of;
    for (const Relation& constraint : tally.constraints) {
      const std::vector<Term> sides{constraint.left, constraint.right};
      const std::size_t size = subterms(sides).size();
      budget.spend(size);
      std::size_t last = 0;
      for (const auto& [variable, kind] : variables_of(sides)) {
        if (!flexible.contains(variable)) continue;
        const auto [stage, is_new] = stage_of.try_emplace(variable, stages_.size());
        if (is_new) stages_.push_back({variable, candidates_for(terms, kind, parts)});
        last = std::max(last, stage->second);
      }
      stages_[last].due.constraints.push_back(constraint);
      stages_[last].size += size;
    }
    for (std::size_t i = stages_.size() - 1; i > 0; --i) {
      stages_[i - 1].later_places = stages_[i].later_places + stages_[i].candidates.size() - 1;
    }
  }

  void run() {
    if (!holds(stages_.front())) return;
    for (std::size_t sum = 0; sum <= stages_.front().later_places && trial_.rejected < kMostRejections; ++sum) {
      if (!extend(1, sum)) continue;
      trial_.solution = substitution_;
      return;
    }
  }

 private:
  // The first stage binds no variable.
  struct Stage {
    Variable variable;
    std::vector<Term> candidates;
    // The constraints whose last variable this is, and their number of nodes.
    Tally due;
    std::size_t size = 0;
    // The greatest sum of places in the stages after this one.
    std::size_t later_places = 0;
    // For each inclusion of `due`, the latest elements that refuted it.
    std::vector<std::vector<ElementPtr>> refuters;
  };

  bool extend(std::size_t next, std::size_t sum) {
    if (next == stages_.size()) return true;
    require_stack();
    Stage& stage = stages_[next];
    const std::size_t end = std::min(sum + 1, stage.candidates.size());
    for (std::size_t place = sum - std::min(sum, stage.later_places); place < end; ++place) {
      if (trial_.rejected == kMostRejections) break;
      budget_.spend();
      substitution_.push_back({stage.variable, stage.candidates[place]});
      if (holds(stage) && extend(next + 1, sum - place)) return true;
      substitution_.pop_back();
    }
    return false;
  }

  bool holds(Stage& stage) {
    constexpr std::uint64_t kStepsToSubstitute = 6;
    if (stage.due.constraints.empty()) return true;
    budget_.spend(kStepsToSubstitute * (stage.size + substitution_.size()));
    // The terms of a failed attempt are of no more use.
    Terms scratch;
    const std::vector<Inclusion> inclusions = inclusions_under(scratch, substitution_, stage.due);
    stage.refuters.resize(inclusions.size());
    for (std::size_t i = 0; i < inclusions.size(); ++i) {
      const auto still_refutes = [&](const ElementPtr& element) { return refutes(*element, inclusions[i], budget_); };
      if (std::ranges::any_of(stage.refuters[i], still_refutes)) return reject();
    }
    for (std::size_t i = 0; i < inclusions.size(); ++i) {
      ElementPtr witness = find_witness(inclusions[i], budget_);
      if (witness == nullptr) continue;
      std::vector<ElementPtr>& refuters = stage.refuters[i];
      if (refuters.size() == kMostRefuters) refuters.pop_back();
      refuters.insert(refuters.begin(), std::move(witness));
      return reject();
    }
    return true;
  }

  bool reject() {
    ++trial_.rejected;
    return false;
  }

  Budget& budget_;
  Trial& trial_;
  std::vector<Stage> stages_;
  Substitution substitution_;
};

}  // namespace

Trial find_small_solution(Terms& terms, const Tally& tally, Budget& budget) {
  Trial trial;
  attempt(budget, kStepsOfTheSearch, [&](Budget& share) { SolutionSearch(terms, tally, share, trial).run(); });
  return trial;
}

}  // namespace roworacle::reference
