#include "oracle/smt/encoding.h"

#include <algorithm>
#include <span>
#include <stdexcept>
#include <utility>

#include "oracle/smt/constructors/cells.h"
#include "oracle/smt/constructors/functions.h"
#include "oracle/smt/constructors/records.h"
#include "oracle/smt/constructors/tuples.h"
#include "oracle/smt/encoder.h"
#include "reference/syntax/match.h"
#include "reference/syntax/stack.h"
#include "reference/syntax/traversal.h"

namespace roworacle::smt {
namespace {

// What a position costs beside its terms and its formulas, in the units of Bound::size.
constexpr std::size_t kSizeOfPosition = 4;
constexpr std::uint64_t kStepsPerUnit = 8;

bool holds_all_cells(Term term) {
  const auto* cons = term->as<Cons>();
  return cons != nullptr && cons->head->is<Any>() && cons->tail->is<Any>();
}

// The element at a position, as each kind of element that it may be.
class Readings {
 public:
  Readings(Position& at, const Labels& lacked) : at_(at), record_(at), function_(at), tuple_(at), cell_(at) {
    record_.add_parts(lacked);
    function_.add_parts();
    tuple_.add_parts();
    cell_.add_parts();
  }

  // def:indint, "Types" and "Fields". The undefined field is in no type, whatever its tags.
  Formula in(Term atom) {
    const Formula absent = at_.element.absent;
    return match(
        atom->form, [](None) { return kFalse; }, [&](Any) { return !absent; }, [&](Absent) { return absent; },
        [&](const Is<Basic, Interval, String, Atom, EmptyList> auto& basic) {
          return at_.element.shape.is_in(at_.circuit, basic);
        },
        [&](const Variable& variable) {
          return at_.circuit.all({at_.tagged(variable), variable.sort == Sort::Type ? !absent : kTrue});
        },
        [&](const Is<Record, Row> auto&) { return record_.in(*row_of(atom)); },
        [&](const Is<Arrow, NaryArrow> auto&) { return function_.in(atom); },
        [&](const Tuple& tuple) { return tuple_.in(tuple); }, [&](const Cons& cons) { return cell_.in_cons(cons); },
        [&](const List&) { return cell_.in_list(atom); },
        [&](const NonemptyList&) { return cell_.in_nonempty_list(atom); },
        [](const Is<Union, Intersection, Difference, Complement, Recursion, Dynamic> auto&) -> Formula {
          throw std::logic_error("neither a connective nor `dynamic` is an atom");
        });
  }

 private:
  Position& at_;
  AsRecord record_;
  AsFunction function_;
  AsTuple tuple_;
  AsCell cell_;
};

}  // namespace

Formula Position::tagged(const Variable& variable) {
  const auto [tag, is_new] = tags.try_emplace(variable);
  if (is_new) tag->second = circuit.input();
  return tag->second;
}

SymbolicElement Encoder::element(const Scrutiny& scrutiny, const Kind& kind, std::size_t depth) {
  require_stack();
  charge(kSizeOfPosition);
  if (depth == 0 && !outline_.is_full()) return unknown_element(scrutiny, kind.sort);
  Position at{*this, circuit_, scrutiny, depth};
  FewTerms mentioned(scrutiny.atoms().begin(), scrutiny.atoms().end());
  mentioned.insert(mentioned.end(), scrutiny.opaque().begin(), scrutiny.opaque().end());
  at.element.shape = Shape(circuit_, kind.sort, mentioned, depth > 0);
  at.element.absent = at.element.shape.is_absent(circuit_);
  Readings readings(at, kind.lacked);
  for (const Term atom : scrutiny.atoms()) {
    if (depth == 0 && is_constructor(atom)) problem_.covers = false;
    at.element.membership.emplace(atom, readings.in(atom));
    charge(0);
  }
  for (const Term atom : scrutiny.opaque()) {
    at.element.membership.emplace(atom, circuit_.all({at.element.shape.is_of_kind(circuit_, atom), circuit_.input()}));
  }
  at.element.tags.assign(at.tags.begin(), at.tags.end());
  return std::move(at.element);
}

// Its shape tells only what the clauses of constructors ask of a part: whether it is undefined, and for the tail of a
// nonempty list, whether it is a cell.
SymbolicElement Encoder::unknown_element(const Scrutiny& scrutiny, Sort sort) {
  FewTerms lists;
  for (const Term atom : scrutiny.atoms()) {
    if (atom->is<NonemptyList>()) lists.push_back(atom);
  }
  SymbolicElement element{Shape(circuit_, sort, lists, true)};
  element.absent = element.shape.is_absent(circuit_);
  return element;
}

Formula Encoder::in_hidden(SymbolicElement& element, Term atom) {
  if (outline_.is_full()) throw std::logic_error("a term looks at a position that was not built for it");
  if (atom->is<None>()) return kFalse;
  if (atom->is<Any>()) return !element.absent;
  if (atom->is<Absent>()) return element.absent;
  if (const auto* variable = atom->as<Variable>()) {
    const Term first = variables_.try_emplace(*variable, atom).first->second;
    if (first != atom) return in(element, first);
  }
  // A shape without a cell among its candidates does not say that the element is none.
  const Formula is_cell = holds_all_cells(atom) ? element.shape.is_cell(circuit_) : kFalse;
  return is_cell != kFalse ? is_cell : circuit_.input();
}

Formula Encoder::in(SymbolicElement& element, Term term) {
  if (const auto known = element.membership.find(term); known != element.membership.end()) return known->second;
  require_stack();
  const auto in_each = [&](const std::vector<Term>& members) {
    const std::span<const Term> shown = outline_.among(term, members);
    std::vector<Formula> formulas(shown.size());
    std::ranges::transform(shown, formulas.begin(), [&](Term member) { return in(element, member); });
    if (outline_.hides_some_of(term)) formulas.push_back(circuit_.input());
    return formulas;
  };
  const Formula formula = match(
      term->form, [&](const Union& sum) { return circuit_.any(in_each(sum.members)); },
      [&](const Intersection& meet) { return circuit_.all(in_each(meet.members)); },
      [&](const Difference& rest) {
        return circuit_.all({in(element, rest.kept), !circuit_.any(in_each(rest.removed))});
      },
      [&](const Complement& other) { return circuit_.all({!element.absent, !in(element, other.operand)}); },
      [&](const Recursion& recursion) { return in(element, recursion.body); },
      [&](const auto&) { return in_hidden(element, term); });
  element.membership.emplace(term, formula);
  return formula;
}

void Encoder::scrutinize(Scrutiny& scrutiny, Term term, Polarity polarity) {
  const std::size_t before = scrutiny.visits();
  scrutiny.add(term, polarity, outline_);
  charge(scrutiny.visits() - before);
}

void Encoder::charge(std::size_t units) {
  beside_circuit_ += units;
  const std::size_t size = beside_circuit_ + circuit_.size();
  budget_.spend(kStepsPerUnit * (size - std::exchange(charged_, size)));
  if (size > size_limit_) throw TooLarge{};
}

std::optional<Problem> encode(const Inclusion& inclusion, Bound bound, Budget& budget) {
  Problem problem;
  const Outline outline = Outline::full();
  Encoder encoder(problem, outline, bound.size, budget);
  try {
    Scrutiny scrutiny;
    encoder.scrutinize(scrutiny, inclusion.left, Polarity::Positive);
    encoder.scrutinize(scrutiny, inclusion.right, Polarity::Negative);
    problem.element = encoder.element(scrutiny, kind_of(inclusion.left, inclusion.right), bound.depth);
  } catch (const TooLarge&) {
    return std::nullopt;
  }
  problem.goal =
      problem.circuit.all({encoder.in(problem.element, inclusion.left), !encoder.in(problem.element, inclusion.right)});
  return problem;
}

}  // namespace roworacle::smt
