#include "oracle/certificates/term_table.h"

#include <cstdint>
#include <optional>
#include <ranges>
#include <stdexcept>
#include <string_view>

#include "oracle/certificates/words.h"
#include "reference/syntax/match.h"
#include "reference/syntax/traversal.h"

namespace roworacle::certificates {
namespace {

constexpr std::size_t kNumberOfAny = 1;

bool is_connective(Term term) {
  return term->is<Union>() || term->is<Intersection>() || term->is<Difference>() || term->is<Complement>();
}

void put_end(std::string& out, std::optional<std::int64_t> end) {
  if (end) {
    put_number(out, *end);
  } else {
    put_word(out, "*");
  }
}

}  // namespace

std::size_t TermTable::known_number(Term term) const {
  if (term->is<Any>()) return kNumberOfAny;
  const auto number_in = [](const auto& numbers, const auto& key) -> std::size_t {
    const auto known = numbers.find(key);
    return known != numbers.end() ? known->second : 0;
  };
  const auto* variable = term->as<Variable>();
  return variable != nullptr ? number_in(variables_, *variable) : number_in(numbers_, term);
}

// Terms are contractive, so the operands of connectives form no cycle. Those of a constructor wait until it is written.
std::size_t TermTable::number_of(Term term) {
  term = unfolded(term);
  if (const std::size_t known = known_number(term)) return known;
  std::vector<Term> pending{term};
  while (!pending.empty()) {
    const Term next = pending.back();
    if (known_number(next) != 0) {
      pending.pop_back();
      continue;
    }
    const Operands below = is_connective(next) ? operands(next) : Operands{};
    for (const Term operand : std::views::reverse(below)) {
      if (known_number(unfolded(operand)) == 0) pending.push_back(unfolded(operand));
    }
    if (pending.back() != next) continue;
    terms_.push_back(next);
    const auto* variable = next->as<Variable>();
    (variable != nullptr ? variables_[*variable] : numbers_[next]) = kNumberOfAny + terms_.size();
  }
  return known_number(term);
}

void TermTable::write(std::string& out) {
  out += "term 1 any\n";
  // Writing a constructor may add to the list.
  std::size_t written = 0;
  while (written < terms_.size()) {
    const Term term = terms_[written++];
    out += "term";
    put_number(out, kNumberOfAny + written);
    put_form(out, term);
    out += '\n';
  }
}

void TermTable::put_form(std::string& out, Term term) {
  const auto put_term = [&](Term operand) { put_number(out, number_of(operand)); };
  const auto put_operands = [&](std::string_view name) {
    put_word(out, name);
    for (const Term operand : operands(term)) put_term(operand);
  };
  const auto put_listed = [&](std::string_view name, const std::vector<Term>& listed) {
    put_word(out, name);
    put_list(out, listed, put_term);
  };
  match(
      term->form, [&](const None&) { put_word(out, "none"); }, [&](const Absent&) { put_word(out, "absent"); },
      [&](const EmptyList&) { put_word(out, "empty-list"); },
      [&](Basic basic) {
        put_word(out, basic == Basic::Float ? "floats" : basic == Basic::String ? "strings" : "atoms");
      },
      [&](const Interval& interval) {
        put_word(out, "interval");
        put_end(out, interval.low);
        put_end(out, interval.high);
      },
      [&](const Atom& atom) {
        put_word(out, "atom");
        put_text(out, atom.name);
      },
      [&](const String& string) {
        put_word(out, "string");
        put_text(out, string.text);
      },
      [&](const Variable& variable) {
        put_word(out, "variable");
        put_variable(out, variable);
      },
      [&](const Arrow& arrow) {
        put_listed("arrow", {arrow.domain});
        put_term(arrow.codomain);
      },
      [&](const NaryArrow& arrow) {
        put_listed("arrow", arrow.parameters);
        put_term(arrow.codomain);
      },
      [&](const Record& record) { put_row(out, record.row); }, [&](const Row& row) { put_row(out, row); },
      [&](const Tuple& tuple) {
        put_listed("tuple", tuple.components);
        put_tail(out, tuple.tail);
      },
      [&](const Cons&) { put_operands("cons"); }, [&](const List&) { put_operands("list"); },
      [&](const NonemptyList&) { put_operands("nonempty-list"); },
      [&](const Union& sum) { put_listed("union", sum.members); },
      [&](const Intersection& meet) { put_listed("intersection", meet.members); },
      [&](const Difference& difference) {
        put_word(out, "difference");
        put_term(difference.kept);
        put_list(out, difference.removed, put_term);
      },
      [&](const Complement&) { put_operands("complement"); },
      [](const Is<Any, Recursion, Dynamic> auto&) {
        throw std::logic_error("a certificate has no line for this term");
      });
}

void TermTable::put_row(std::string& out, const Row& row) {
  put_word(out, "record");
  put_list(out, row.fields, [&](const Field& field) {
    put_text(out, field.label);
    put_number(out, number_of(field.type));
  });
  put_list(out, row.domains, [&](const DomainField& field) {
    put_word(out, name_of(field.domain));
    put_number(out, number_of(field.type));
  });
  put_tail(out, row.tail);
}

void TermTable::put_tail(std::string& out, const Tail& tail) {
  switch (tail.form) {
    case Tail::Form::Closed: return put_word(out, "closed");
    case Tail::Form::Open: return put_word(out, "open");
    case Tail::Form::Variable: return put_variable(out, {Sort::Row, tail.variable});
    case Tail::Form::Rest: put_word(out, "rest"); return put_number(out, number_of(tail.rest));
  }
}

}  // namespace roworacle::certificates
