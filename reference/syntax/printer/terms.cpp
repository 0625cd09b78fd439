#include "reference/syntax/printer/terms.h"

#include <absl/container/flat_hash_map.h>

#include "reference/syntax/match.h"
#include "reference/syntax/printer/layout.h"
#include "reference/syntax/printer/spelling.h"

namespace roworacle::printer {
namespace {

// From the loosest to the tightest. A `mu` binds like an arrow.
enum class Level : std::uint8_t { Arrow, Union, Difference, Intersection, Optional, Complement, Closed };

bool is_atom(Term term, std::string_view name) { return term->is<Atom>() && term->as<Atom>()->name == name; }
bool is_bool(const Union& sum) {
  return sum.members.size() == 2 && is_atom(sum.members[0], "true") && is_atom(sum.members[1], "false");
}
bool is_optional(const Union& sum) { return sum.members.size() == 2 && sum.members[1]->is<Absent>(); }

Level level_of(Term term) {
  return match(
      term->form, [](const Is<Arrow, NaryArrow, Recursion> auto&) { return Level::Arrow; },
      [](const Union& sum) { return is_bool(sum)       ? Level::Closed
                                    : is_optional(sum) ? Level::Optional
                                                       : Level::Union; },
      [](const Difference&) { return Level::Difference; }, [](const Intersection&) { return Level::Intersection; },
      [](const Complement&) { return Level::Complement; }, [](const auto&) { return Level::Closed; });
}

class TermWriter {
 public:
  explicit TermWriter(std::string& out) : out_(out) {}

  void write_unfolded(Term root, std::vector<bool> needs_mu) {
    needs_mu_ = std::move(needs_mu);
    write(root, Level::Arrow);
  }

  void write_in_pieces(Term root, absl::flat_hash_set<Term> pieces) {
    pieces_ = std::move(pieces);
    write(root, Level::Arrow);
    // Each definition may name further pieces.
    for (std::size_t index = 0; index < named_.size(); ++index) {
      const Term piece = named_[index];
      out_ += index == 0 ? " where " : " and ";
      write_name(index);
      out_ += " = ";
      if (const auto* recursion = piece->as<Recursion>()) {
        write(recursion->body, Level::Arrow);
      } else {
        write_form(piece);
      }
    }
  }

 private:
  void write(Term term, Level least) {
    require_room(out_);
    if (!pieces_.empty() && pieces_.contains(term)) {
      const auto [name, is_new] = names_.emplace(term, named_.size());
      if (is_new) named_.push_back(term);
      return write_name(name->second);
    }
    if (const auto* recursion = term->as<Recursion>()) {
      if (const auto name = names_.find(term); name != names_.end()) return write_name(name->second);
      if (!needs_mu_[entered_++]) return write(recursion->body, least);
    }
    const bool parenthesized = level_of(term) < least;
    if (parenthesized) out_ += '(';
    write_form(term);
    if (parenthesized) out_ += ')';
  }

  void write_name(std::size_t index) {
    constexpr std::string_view kLetters = "XYZ";
    const bool lettered = pieces_.empty() && index < kLetters.size();
    out_ += lettered ? kLetters[index] : 'X';
    if (!lettered) write_constant(out_, static_cast<std::int64_t>(index + 1));
  }

  void write_form(Term term) {
    match(
        term->form, [&](const None&) { out_ += "none"; }, [&](const Any&) { out_ += "any"; },
        [&](const Absent&) { out_ += "absent"; }, [&](const Dynamic&) { out_ += "dynamic"; },
        [&](Basic basic) { out_ += basic == Basic::Float    ? "float"
                                   : basic == Basic::String ? "string"
                                                            : "atom"; },
        [&](const Interval& interval) { write_interval(interval); },
        [&](const Atom& atom) { write_constant(out_, atom); },
        [&](const String& string) { write_constant(out_, string); },
        [&](const Variable& variable) { write_variable(out_, variable); },
        [&](const Arrow& arrow) {
          write(arrow.domain, Level::Union);
          out_ += " -> ";
          write(arrow.codomain, Level::Arrow);
        },
        [&](const NaryArrow& arrow) {
          write_call("fn", arrow.parameters);
          out_ += " -> ";
          write(arrow.codomain, Level::Arrow);
        },
        [&](const Tuple& tuple) { write_tuple(tuple); }, [&](const EmptyList&) { out_ += "[]"; },
        [&](const Cons& cell) { write_call("cons", {cell.head, cell.tail}); },
        [&](const List& list) { write_call("list", {list.item}); },
        [&](const NonemptyList& list) { write_call("nonempty_list", {list.item, list.last}); },
        [&](const Record& record) { write_row("{", record.row); }, [&](const Row& row) { write_row("row{", row); },
        [&](const Union& sum) { write_union(sum); },
        [&](const Intersection& meet) { write_chain(meet.members, " & ", Level::Optional); },
        [&](const Difference& difference) {
          write(difference.kept, Level::Intersection);
          out_ += " \\ ";
          write_chain(difference.removed, " \\ ", Level::Optional);
        },
        [&](const Complement& complement) {
          out_ += '~';
          write(complement.operand, Level::Complement);
        },
        [&](const Recursion& recursion) { write_mu(term, recursion.body); });
  }

  void write_interval(const Interval& interval) {
    const auto write_end = [&](const std::optional<std::int64_t>& end) {
      if (end) return write_constant(out_, *end);
      out_ += '*';
    };
    if (!interval.low && !interval.high) {
      out_ += "int";
      return;
    }
    write_end(interval.low);
    if (interval.low == interval.high) return;
    out_ += "..";
    write_end(interval.high);
  }

  void write_row(std::string_view opening, const Row& row) {
    out_ += opening;
    Separator separate(out_);
    for (const Label& label : row.lacked) {
      separate();
      out_ += '-';
      write_label(out_, label);
    }
    for (const Field& field : row.fields) {
      separate();
      write_label(out_, field.label);
      out_ += ": ";
      write(field.type, Level::Arrow);
    }
    for (const DomainField& field : row.domains) {
      separate();
      out_.append("[").append(name_of(field.domain)).append("]: ");
      write(field.type, Level::Arrow);
    }
    if (row.tail.form != Tail::Form::Closed) separate();
    write_tail(row.tail);
    out_ += '}';
  }

  void write_tuple(const Tuple& tuple) {
    out_ += '(';
    write_chain(tuple.components, ", ", Level::Arrow);
    if (tuple.tail.form == Tail::Form::Closed) {
      if (tuple.components.size() == 1) out_ += ',';
    } else if (!tuple.components.empty()) {
      out_ += ", ";
    }
    write_tail(tuple.tail);
    out_ += ')';
  }

  void write_tail(const Tail& tail) {
    if (tail.form == Tail::Form::Closed) return;
    out_.append("..").append(tail.variable);
    if (tail.form != Tail::Form::Rest) return;
    out_ += ": ";
    write(tail.rest, Level::Arrow);
  }

  void write_call(std::string_view name, const std::vector<Term>& arguments) {
    out_.append(name).append("(");
    write_chain(arguments, ", ", Level::Arrow);
    out_ += ')';
  }

  void write_union(const Union& sum) {
    if (is_bool(sum)) {
      out_ += "bool";
    } else if (is_optional(sum)) {
      write(sum.members[0], Level::Optional);
      out_ += '?';
    } else {
      write_chain(sum.members, " | ", Level::Difference);
    }
  }

  void write_chain(const std::vector<Term>& members, std::string_view sign, Level least) {
    Separator separate(out_, sign);
    for (const Term member : members) {
      separate();
      write(member, least);
    }
  }

  void write_mu(Term recursion, Term body) {
    const std::size_t index = names_.size();
    names_.emplace(recursion, index);
    out_ += "mu ";
    write_name(index);
    out_ += ". ";
    write(body, Level::Arrow);
    names_.erase(recursion);
  }

  std::string& out_;
  // The enclosing `mu`s, or the pieces met so far.
  absl::flat_hash_map<Term, std::size_t> names_;
  std::vector<bool> needs_mu_;
  std::size_t entered_ = 0;
  absl::flat_hash_set<Term> pieces_;
  std::vector<Term> named_;
};

}  // namespace

void write_term(std::string& out, Term term, Position position) {
  if (std::optional<std::vector<bool>> needs_mu = plan_unfolding(term)) {
    return TermWriter(out).write_unfolded(term, std::move(*needs_mu));
  }
  absl::flat_hash_set<Term> pieces = choose_pieces(term);
  const bool parenthesized = position == Position::Inside && !pieces.empty();
  if (parenthesized) out += '(';
  TermWriter(out).write_in_pieces(term, std::move(pieces));
  if (parenthesized) out += ')';
}

}  // namespace roworacle::printer
