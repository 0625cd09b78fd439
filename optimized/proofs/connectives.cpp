// A fact is *required* if it is the lemma's, or if a required one needs it: all operands of a true intersection, and
// one chosen member of a true union. Only required leaves can clash, so the other members of a wide union cost nothing.
#include "optimized/proofs/connectives.h"

#include <algorithm>
#include <optional>
#include <utility>
#include <vector>

#include "optimized/proofs/leaves.h"
#include "reference/syntax/match.h"

namespace roworacle::optimized::proofs {
namespace {

// Before a choice among more members than these, the leaves so far are checked, so that it is not made in vain.
constexpr std::size_t kWideChoice = 8;

// The term is inside, or is not, exactly when all the operands hold.
struct Conjunction {
  bool inside;
  Facts operands;
};

std::optional<Conjunction> conjunction_of(Notebook& notebook, Term term) {
  using Result = std::optional<Conjunction>;
  const auto with = [&](Conjunction conjunction, absl::Span<const Term> operands, bool inside) -> Result {
    for (const Term operand : operands) conjunction.operands.push_back({notebook.subject(operand), inside});
    return conjunction;
  };
  return match(
      term->form, [&](const None&) { return with({false, {}}, {}, false); },
      [&](const Absent&) { return with({true, {}}, {notebook.any()}, false); },
      [&](const Union& sum) { return with({false, {}}, sum.members, false); },
      [&](const Intersection& meet) { return with({true, {}}, meet.members, true); },
      [&](const Difference& rest) { return with({true, {{notebook.subject(rest.kept), true}}}, rest.removed, false); },
      [&](const Complement& other) { return with({true, {{notebook.any(), true}}}, {other.operand}, false); },
      [](const auto&) { return Result(); });
}

// Null if it is no list type.
Term unfolding_of(Terms& terms, Term term) {
  if (const auto* list = term->as<List>())
    return terms.union_of({terms.make(EmptyList{}), terms.cons(list->item, term)});
  const auto* list = term->as<NonemptyList>();
  if (list == nullptr) return nullptr;
  const Term end = terms.difference(list->last, terms.cons(terms.any(), terms.any()));
  return terms.cons(list->item, terms.union_of({term, end}));
}

class ConnectiveSearch {
 public:
  explicit ConnectiveSearch(Notebook& notebook)
      : notebook_(notebook), refutation_(notebook.meter()), leaves_(notebook) {}

  bool prove(proof::Lemma& lemma) {
    Literals supposed;
    for (const Fact& fact : lemma.facts) {
      supposed.push_back(literal(fact));
      if (refutation_.is_false(supposed.back())) return true;
      refutation_.suppose(supposed.back());
    }
    define_all_below(supposed);
    if (refutation_.propagate()) {
      for (const Literal fact : supposed) require(fact);
    }
    while (refutation_.propagate()) {
      forget_undone_choices();
      if (!choose() && !add_clash()) return false;
    }
    lemma.steps = refutation_.conclude().steps;
    return true;
  }

 private:
  enum class Needs : std::uint8_t { Unknown, Nothing, All, One };
  // What a literal needs in order to hold.
  struct Entry {
    Needs needs = Needs::Unknown;
    bool is_required = false;
    // Where the search for a member that can be chosen goes on.
    std::uint32_t next = 0;
    Literals operands;
  };
  // How far the lists had come when a decision was made.
  struct Frame {
    std::size_t required;
    std::size_t inside;
    std::size_t choices;
    std::size_t chosen;
  };

  Literal literal(const Fact& fact) {
    const Literal result = refutation_.literal(fact);
    if (result >= entries_.size()) entries_.resize((result | 1U) + 1);
    return result;
  }

  void define_all_below(Literals pending) {
    for (std::size_t i = 0; i < pending.size(); ++i) {
      if (entries_[pending[i]].needs != Needs::Unknown) continue;
      Entry entry = define(pending[i]);
      pending.insert(pending.end(), entry.operands.begin(), entry.operands.end());
      entries_[pending[i]] = std::move(entry);
    }
  }

  // Adds the clauses by which the literal implies what it needs.
  Entry define(Literal head) {
    notebook_.meter().spend();
    const Fact fact = refutation_.fact(head);
    if (const Term unfolding = unfolding_of(notebook_.terms(), fact.term)) {
      const Literal same = literal({unfolding, fact.inside});
      refutation_.add(fact.inside ? proof::Step(proof::rule::Unfold{fact.term, unfolding})
                                  : proof::Step(proof::rule::Fold{fact.term, unfolding}),
                      {opposite(head), same}, Watch::Always);
      return {.needs = Needs::All, .operands = {same}};
    }
    const std::optional<Conjunction> conjunction = conjunction_of(notebook_, fact.term);
    if (!conjunction) {
      if (!fact.inside) leaves_.add({fact.term, head});
      return {.needs = Needs::Nothing};
    }
    Entry entry{.needs = conjunction->inside == fact.inside ? Needs::All : Needs::One};
    for (const Fact& operand : conjunction->operands)
      entry.operands.push_back(entry.needs == Needs::All ? literal(operand) : opposite(literal(operand)));
    if (entry.needs == Needs::One) {
      Literals clause = entry.operands;
      clause.push_back(opposite(head));
      refutation_.add(proof::rule::Operands{fact.term}, std::move(clause), Watch::Always);
      return entry;
    }
    for (std::uint32_t i = 0; i < entry.operands.size(); ++i)
      refutation_.add(proof::rule::Operand{fact.term, i}, {opposite(head), entry.operands[i]}, Watch::Always);
    return entry;
  }

  // The literal is true, and so by propagation is all that it needs without a choice.
  void require(Literal first) {
    const auto mark = [&](Literal one) {
      if (!std::exchange(entries_[one].is_required, true)) required_.push_back(one);
    };
    std::size_t next = required_.size();
    for (mark(first); next < required_.size(); ++next) {
      const Literal head = required_[next];
      const Entry& entry = entries_[head];
      notebook_.meter().spend();
      if (entry.needs == Needs::All) std::ranges::for_each(entry.operands, mark);
      if (entry.needs == Needs::One) choices_.push_back(head);
      if (entry.needs == Needs::Nothing && refutation_.fact(head).inside)
        inside_.push_back(refutation_.fact(head).term);
      is_checked_ = false;
    }
  }

  void forget_undone_choices() {
    if (frames_.size() == refutation_.decisions()) return;
    const Frame frame = frames_[refutation_.decisions()];
    frames_.resize(refutation_.decisions());
    for (; required_.size() > frame.required; required_.pop_back()) entries_[required_.back()].is_required = false;
    inside_.resize(frame.inside);
    choices_.resize(frame.choices);
    chosen_ = frame.chosen;
    // These leaves stood before, when a choice was made on top of them.
    is_checked_ = true;
  }

  // One that is true if that is quickly seen, and otherwise the next that is not false.
  Literal member_for(Entry& choice) {
    if (choice.operands.size() <= kWideChoice) {
      const Literal* held =
          std::ranges::find_if(choice.operands, [&](Literal one) { return refutation_.is_true(one); });
      if (held != choice.operands.end()) return *held;
    }
    while (refutation_.is_false(choice.operands[choice.next])) {
      notebook_.meter().spend();
      choice.next = (choice.next + 1) % static_cast<std::uint32_t>(choice.operands.size());
    }
    return choice.operands[choice.next];
  }

  // Makes a decision or adds a clause. Returns false when every choice has a required member.
  bool choose() {
    for (; chosen_ < choices_.size(); ++chosen_) {
      Entry& choice = entries_[choices_[chosen_]];
      const Literal member = member_for(choice);
      if (refutation_.is_true(member)) {
        require(member);
        continue;
      }
      if (choice.operands.size() > kWideChoice && !std::exchange(is_checked_, true) && add_clash()) return true;
      frames_.push_back({required_.size(), inside_.size(), choices_.size(), chosen_});
      refutation_.decide(member);
      return true;
    }
    return false;
  }

  bool add_clash() {
    const auto is_required = [&](Literal one) { return entries_[one].is_required; };
    std::optional<Clash> clash =
        leaves_.clash(inside_, is_required, [&](const Fact& fact) { return is_required(literal(fact)); });
    if (!clash) return false;
    Literals clause;
    for (const Fact& fact : clash->clause) clause.push_back(literal(fact));
    refutation_.add(std::move(clash->step), std::move(clause), Watch::Always);
    return true;
  }

  Notebook& notebook_;
  Refutation refutation_;
  Leaves leaves_;
  // By literal. A deque, because a clash can bring new ones.
  std::deque<Entry> entries_;
  std::vector<Literal> required_;
  // The required leaves that say "inside", and the required literals that need one operand.
  std::vector<Term> inside_;
  std::vector<Literal> choices_;
  // So many of the choices have a required operand.
  std::size_t chosen_ = 0;
  std::vector<Frame> frames_;
  bool is_checked_ = false;
};

}  // namespace

bool prove_lemma(Notebook& notebook, LemmaId lemma) { return ConnectiveSearch(notebook).prove(notebook[lemma]); }

}  // namespace roworacle::optimized::proofs
