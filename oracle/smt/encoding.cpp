#include "oracle/smt/encoding.h"

#include <algorithm>
#include <map>

#include "oracle/smt/scrutiny.h"
#include "reference/syntax/match.h"
#include "reference/syntax/stack.h"

namespace roworacle::smt {
namespace {

// What a position costs beside its terms and its formulas, in the units of Bound::size.
constexpr std::size_t kSizeOfPosition = 4;
constexpr std::uint64_t kStepsPerUnit = 8;

struct TooLarge {};

// One symbolic element while its formulas are made.
struct Position {
  const Scrutiny& scrutiny;
  std::size_t depth;
  SymbolicElement element;
  Formula is_record = kFalse;
  Formula is_function = kFalse;
  std::map<Variable, Formula> tags;
  // The index of each negative arrow's pair.
  absl::flat_hash_map<Term, std::size_t> own_pair;
  // A segment tree of "these fields are undefined", so that a closed record does not cost a formula for each label
  // that other records list. Entry i covers the entries 2i and 2i + 1, and the fields are its second half.
  std::vector<Formula> undefined;
};

class Encoder {
 public:
  Encoder(Problem& problem, std::size_t size_limit, Budget& budget)
      : problem_(problem), circuit_(problem.circuit), size_limit_(size_limit), budget_(budget) {}

  // An element of the kind, with its membership in all that scrutinizes it.
  SymbolicElement element(const Scrutiny& scrutiny, const Kind& kind, std::size_t depth) {
    require_stack();
    charge(kSizeOfPosition);
    Position at{scrutiny, depth};
    at.element.shape = Shape(circuit_, kind.sort, scrutiny.atoms(), depth > 0);
    at.element.absent = at.element.shape.is_absent(circuit_);
    at.is_record = at.element.shape.is_record(circuit_);
    at.is_function = at.element.shape.is_function(circuit_);
    if (at.is_record != kFalse) add_fields(at, kind.lacked);
    if (at.is_function != kFalse) add_pairs(at);
    for (const Term atom : scrutiny.atoms()) {
      if (depth == 0 && (atom->is<Record>() || atom->is<Arrow>())) problem_.covers = false;
      at.element.membership.emplace(atom, in_atom(at, atom));
      charge(0);
    }
    at.element.tags.assign(at.tags.begin(), at.tags.end());
    return std::move(at.element);
  }

  // def:indint, "All". The term was added to the element's scrutiny, so its atoms have their formulas.
  Formula in(SymbolicElement& element, Term term) {
    if (const auto known = element.membership.find(term); known != element.membership.end()) return known->second;
    require_stack();
    const auto in_each = [&](const std::vector<Term>& members) {
      std::vector<Formula> formulas(members.size());
      std::ranges::transform(members, formulas.begin(), [&](Term member) { return in(element, member); });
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
        [](const auto&) -> Formula { throw std::logic_error("a term looks at a position that was not built for it"); });
    element.membership.emplace(term, formula);
    return formula;
  }

  void scrutinize(Scrutiny& scrutiny, Term term, Polarity polarity) {
    const std::size_t before = scrutiny.visits();
    scrutiny.add(term, polarity);
    charge(scrutiny.visits() - before);
  }

 private:
  void charge(std::size_t units) {
    beside_circuit_ += units;
    const std::size_t size = beside_circuit_ + circuit_.size();
    budget_.spend(kStepsPerUnit * (size - std::exchange(charged_, size)));
    if (size > size_limit_) throw TooLarge{};
  }

  void add_fields(Position& at, const Labels& lacked) {
    std::map<Label, Scrutiny> scrutinies;
    bool some_closed = false;
    for (const Term atom : at.scrutiny.atoms()) {
      const Row* row = row_of(atom);
      if (row == nullptr) continue;
      some_closed |= row->tail.form == Tail::Form::Closed;
      for (const Field& field : row->fields)
        scrutinize(scrutinies[field.label], field.type, at.scrutiny.polarity(atom));
    }
    SymbolicElement& record = at.element;
    record.fields.reserve(scrutinies.size());
    for (const auto& [label, scrutiny] : scrutinies) {
      record.labels.push_back(label);
      record.fields.push_back(element(scrutiny, {Sort::Field}, at.depth - 1));
    }
    if (!some_closed) return;
    record.spare_label = unused_name(record.labels, lacked);
    record.spare_defined = circuit_.input();
    const std::size_t count = record.fields.size();
    at.undefined.resize(2 * count);
    for (std::size_t i = 0; i < count; ++i) at.undefined[count + i] = record.fields[i].absent;
    for (std::size_t i = count; i-- > 1;)
      at.undefined[i] = circuit_.all({at.undefined[2 * i], at.undefined[2 * i + 1]});
  }

  void add_pairs(Position& at) {
    std::vector<Term> owners;
    std::vector<Term> positive;
    for (const Term atom : at.scrutiny.atoms()) {
      if (!atom->is<Arrow>()) continue;
      if (at.scrutiny.polarity(atom) != Polarity::Positive) owners.push_back(atom);
      if (at.scrutiny.polarity(atom) != Polarity::Negative) positive.push_back(atom);
    }
    for (const Term owner : owners) {
      Scrutiny argument;
      Scrutiny result;
      const auto look = [&](Term arrow) {
        scrutinize(argument, arrow->as<Arrow>()->domain, opposite(at.scrutiny.polarity(arrow)));
        scrutinize(result, arrow->as<Arrow>()->codomain, at.scrutiny.polarity(arrow));
      };
      look(owner);
      std::ranges::for_each(positive, look);
      at.own_pair.emplace(owner, at.element.pairs.size());
      at.element.pairs.push_back({circuit_.input(), circuit_.input(), element(argument, {Sort::Type}, at.depth - 1),
                                  element(result, {Sort::Type}, at.depth - 1)});
    }
  }

  Formula tagged(Position& at, const Variable& variable) {
    const auto [tag, is_new] = at.tags.try_emplace(variable);
    if (is_new) tag->second = circuit_.input();
    return tag->second;
  }

  // def:indint, "Types" and "Fields". The undefined field is in no type, whatever its tags.
  Formula in_atom(Position& at, Term atom) {
    const Formula absent = at.element.absent;
    const auto in_basic = [&](const auto& basic) { return at.element.shape.is_in(circuit_, basic); };
    return match(
        atom->form, [](None) { return kFalse; }, [&](Any) { return !absent; }, [&](Absent) { return absent; },
        [&](Basic basic) { return in_basic(basic); }, [&](const Interval& basic) { return in_basic(basic); },
        [&](const String& basic) { return in_basic(basic); }, [&](const Atom& basic) { return in_basic(basic); },
        [&](const Variable& variable) {
          return circuit_.all({tagged(at, variable), variable.sort == Sort::Type ? !absent : kTrue});
        },
        [&](const Arrow&) { return in_arrow(at, atom); }, [&](const Record& record) { return in_row(at, record.row); },
        [&](const Row& row) { return in_row(at, row); },
        [](const auto&) -> Formula { throw std::logic_error("a connective is no atom"); });
  }

  // def:indint, arrows: each pair whose argument is in the domain has a result in the codomain.
  Formula in_arrow(Position& at, Term atom) {
    if (at.is_function == kFalse) return kFalse;
    const Arrow& arrow = *atom->as<Arrow>();
    std::span<SymbolicPair> pairs = at.element.pairs;
    if (at.scrutiny.polarity(atom) == Polarity::Negative) pairs = pairs.subspan(at.own_pair.at(atom), 1);
    std::vector<Formula> conditions{at.is_function};
    for (SymbolicPair& pair : pairs) {
      const Formula good_result = circuit_.all({pair.returns, in(pair.result, arrow.codomain)});
      conditions.push_back(circuit_.any({!pair.present, !in(pair.argument, arrow.domain), good_result}));
    }
    return circuit_.all(std::move(conditions));
  }

  // def:indint, "Rows": each listed field is in its type, the others are undefined if the tail is closed, and a
  // variable in the tail tags the row.
  Formula in_row(Position& at, const Row& row) {
    if (at.is_record == kFalse) return kFalse;
    const Labels& labels = at.element.labels;
    const bool closed = row.tail.form == Tail::Form::Closed;
    std::vector<Formula> conditions{at.is_record};
    std::size_t unlisted = 0;
    for (const Field& field : row.fields) {
      const auto index = static_cast<std::size_t>(std::ranges::lower_bound(labels, field.label) - labels.begin());
      conditions.push_back(in(at.element.fields[index], field.type));
      if (closed) require_undefined(at, std::exchange(unlisted, index + 1), index, conditions);
    }
    if (closed) {
      require_undefined(at, unlisted, labels.size(), conditions);
      conditions.push_back(!at.element.spare_defined);
    }
    if (row.tail.form == Tail::Form::Variable) conditions.push_back(tagged(at, {Sort::Row, row.tail.variable}));
    return circuit_.all(std::move(conditions));
  }

  static void require_undefined(const Position& at, std::size_t begin, std::size_t end, std::vector<Formula>& into) {
    const std::size_t count = at.element.fields.size();
    for (begin += count, end += count; begin < end; begin /= 2, end /= 2) {
      if (begin % 2 == 1) into.push_back(at.undefined[begin++]);
      if (end % 2 == 1) into.push_back(at.undefined[--end]);
    }
  }

  Problem& problem_;
  Circuit& circuit_;
  std::size_t size_limit_;
  Budget& budget_;
  std::size_t beside_circuit_ = 0;
  std::size_t charged_ = 0;
};

}  // namespace

std::optional<Problem> encode(const Inclusion& inclusion, Bound bound, Budget& budget) {
  Problem problem;
  Encoder encoder(problem, bound.size, budget);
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
