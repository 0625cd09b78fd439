#include "optimized/proofs/refutation.h"

#include <algorithm>
#include <limits>
#include <variant>

namespace roworacle::optimized::proofs {
namespace {

// A clause with no more undecided literals than these is watched for ever.
constexpr std::ptrdiff_t kShortClause = 3;
// So many longer ones are watched, and one more for each kClausesPerWatched clauses so far.
constexpr std::size_t kFewestWatched = 100;
constexpr std::size_t kClausesPerWatched = 64;
constexpr std::size_t kMostBytes = std::size_t{256} << 20;

}  // namespace

Literal Refutation::literal(const Fact& fact) {
  const auto [entry, is_new] = numbers_.try_emplace({fact.term, fact.place}, variables_.size());
  if (is_new) {
    variables_.push_back({fact.term, fact.place});
    holds_.resize(2 * variables_.size());
    watchers_.resize(2 * variables_.size());
  }
  return 2 * entry->second + (fact.inside ? 0 : 1);
}

Fact Refutation::fact(Literal literal) const {
  const Variable& about = variables_[literal >> 1U];
  return {about.term, (literal & 1U) == 0, about.place};
}

bool Refutation::is_true(const Fact& fact) const {
  const auto number = numbers_.find({fact.term, fact.place});
  return number != numbers_.end() && is_true(2 * number->second + (fact.inside ? 0 : 1));
}

void Refutation::suppose(Literal literal) {
  holds_[literal] = 1;
  variable(literal).reason = kSupposed;
}

void Refutation::assign(Literal literal, ClauseId reason) {
  holds_[literal] = 1;
  variable(literal).level = static_cast<std::uint32_t>(decisions_.size());
  variable(literal).reason = reason;
  trail_.push_back(literal);
}

void Refutation::decide(Literal literal) {
  decisions_.push_back(trail_.size());
  assign(literal, kDecided);
}

void Refutation::undo_to(std::size_t level) {
  if (level >= decisions_.size()) return;
  for (; trail_.size() > decisions_[level]; trail_.pop_back()) holds_[trail_.back()] = 0;
  decisions_.resize(level);
  propagated_ = std::min(propagated_, trail_.size());
  intact_ = std::min(intact_, trail_.size());
}

void Refutation::add(proof::Step step, Literals clause, Watch watch) {
  if (conflict_) learn_from(*std::exchange(conflict_, std::nullopt));
  if (refuted_) return;
  std::ranges::sort(clause);
  clause.erase(std::ranges::unique(clause).begin(), clause.end());
  keep(std::move(step), std::move(clause), watch);
}

// The clause takes effect at the first level at which it would have, had it always been there.
Refutation::ClauseId Refutation::keep(proof::Step step, Literals literals, Watch watch) {
  meter_.spend(1 + literals.size() / 4);
  bytes_ += sizeof(Clause) + 2 * literals.size() * sizeof(Literal);
  if (bytes_ > kMostBytes) throw OutOfBudget("out of memory");

  constexpr auto kNotFalse = std::numeric_limits<std::uint32_t>::max();
  const auto false_since = [&](Literal literal) { return is_false(literal) ? variable(literal).level : kNotFalse; };
  for (std::size_t i = 0; i < std::min<std::size_t>(2, literals.size()); ++i)
    std::iter_swap(literals.begin() + i,
                   std::ranges::max_element(literals.begin() + i, literals.end(), {}, false_since));
  const Literal first = literals[0];
  const std::uint32_t level = literals.size() > 1 ? false_since(literals[1]) : 0;
  const auto id = static_cast<ClauseId>(clauses_.size());
  if (literals.size() > 1) {
    watchers_[first].push_back({id, literals[1]});
    watchers_[literals[1]].push_back({id, first});
  }
  const bool ages = watch == Watch::ForAWhile &&
                    std::ranges::count_if(literals, [&](Literal one) { return false_since(one) != 0; }) > kShortClause;
  clauses_.push_back({.literals = std::move(literals), .step = std::move(step)});
  if (ages) age(id);

  if (level == kNotFalse || (is_true(first) && variable(first).level <= level)) return id;
  undo_to(level);
  if (is_false(first)) {
    conflict_ = id;
  } else {
    assign(first, id);
  }
  return id;
}

void Refutation::age(ClauseId clause) {
  aging_.push_back(clause);
  if (aging_.size() <= kFewestWatched + clauses_.size() / kClausesPerWatched) return;
  clauses_[aging_.front()].forgotten = true;
  aging_.pop_front();
}

bool Refutation::propagate() {
  while (!refuted_ && (conflict_ || propagated_ < trail_.size())) {
    if (conflict_) {
      learn_from(*std::exchange(conflict_, std::nullopt));
    } else {
      conflict_ = visit_watchers(opposite(trail_[propagated_++]));
    }
  }
  return !refuted_;
}

// In place of the second literal.
bool Refutation::watch_another(ClauseId id) {
  Clause& clause = clauses_[id];
  const std::size_t size = clause.literals.size();
  for (std::size_t tried = 2; tried < size; ++tried, ++clause.resume) {
    if (clause.resume == size) clause.resume = 2;
    if (is_false(clause.literals[clause.resume])) continue;
    std::swap(clause.literals[1], clause.literals[clause.resume]);
    watchers_[clause.literals[1]].push_back({id, clause.literals[0]});
    return true;
  }
  meter_.spend(size / 16);
  return false;
}

std::optional<Refutation::ClauseId> Refutation::visit_watchers(Literal falsified) {
  auto& watchers = watchers_[falsified];
  meter_.spend(1 + watchers.size() / 2);
  std::optional<ClauseId> conflict;
  std::size_t kept = 0;
  for (Watcher watcher : watchers) {
    Clause& clause = clauses_[watcher.clause];
    if (!conflict && !is_true(watcher.blocker)) {
      if (clause.forgotten) continue;
      if (clause.literals[0] == falsified) std::swap(clause.literals[0], clause.literals[1]);
      watcher.blocker = clause.literals[0];
      if (!is_true(watcher.blocker) && watch_another(watcher.clause)) continue;
      if (is_false(watcher.blocker)) {
        conflict = watcher.clause;
      } else if (!is_true(watcher.blocker)) {
        assign(watcher.blocker, watcher.clause);
      }
    }
    watchers[kept++] = watcher;
  }
  watchers.resize(kept);
  return conflict;
}

// Resolves up to the first unique implication point. With no decision left, it goes on to the empty clause.
void Refutation::learn_from(ClauseId conflict) {
  Literals learned;
  std::vector<ClauseId> hints;
  std::size_t unresolved = 0;
  const auto resolve_with = [&](ClauseId reason) {
    hints.push_back(reason);
    meter_.spend(1 + clauses_[reason].literals.size() / 4);
    for (const Literal literal : clauses_[reason].literals) {
      Variable& about = variable(literal);
      if (is_true(literal) || about.reason == kSupposed || std::exchange(about.seen, true)) continue;
      if (about.level == decisions_.size()) {
        ++unresolved;
      } else {
        learned.push_back(literal);
      }
    }
  };
  resolve_with(conflict);
  for (auto next = trail_.rbegin(); unresolved > 0; ++next) {
    if (!std::exchange(variable(*next).seen, false)) continue;
    if (--unresolved == 0 && !decisions_.empty()) {
      learned.push_back(opposite(*next));
    } else {
      resolve_with(variable(*next).reason);
    }
  }
  for (const Literal literal : learned) variable(literal).seen = false;
  std::ranges::reverse(hints);
  bytes_ += hints.size() * sizeof(ClauseId);

  proof::rule::Derive step{{}, std::move(hints)};
  refuted_ = learned.empty();
  if (refuted_) {
    clauses_.push_back({.step = std::move(step)});
  } else {
    keep(std::move(step), std::move(learned), Watch::ForAWhile);
  }
}

proof::Lemma Refutation::conclude() {
  constexpr proof::StepId kUnneeded = ~proof::StepId{0};
  std::vector<proof::StepId> numbers(clauses_.size(), kUnneeded);
  numbers.back() = 0;
  for (std::size_t id = clauses_.size(); id-- > 0;) {
    const auto* derived = std::get_if<proof::rule::Derive>(&clauses_[id].step);
    if (derived == nullptr || numbers[id] == kUnneeded) continue;
    for (const ClauseId hint : derived->hints) numbers[hint] = 0;
  }

  proof::Lemma lemma;
  for (std::size_t id = 0; id < clauses_.size(); ++id) {
    if (numbers[id] == kUnneeded) continue;
    numbers[id] = static_cast<proof::StepId>(lemma.steps.size());
    Clause& clause = clauses_[id];
    auto* derived = std::get_if<proof::rule::Derive>(&clause.step);
    for (const Literal literal : clause.literals) {
      if (variable(literal).reason == kSupposed && !std::exchange(variable(literal).seen, true))
        lemma.facts.push_back(fact(opposite(literal)));
      if (derived != nullptr) derived->clause.push_back(fact(literal));
    }
    if (derived != nullptr) {
      for (ClauseId& hint : derived->hints) hint = numbers[hint];
    }
    meter_.retain(sizeof(proof::Step) + (derived != nullptr ? clause.literals.size() * sizeof(Fact) : 0));
    lemma.steps.push_back(std::move(clause.step));
  }
  return lemma;
}

}  // namespace roworacle::optimized::proofs
