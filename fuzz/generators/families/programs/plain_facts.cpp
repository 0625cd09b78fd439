#include "fuzz/generators/families/programs/plain_facts.h"

#include <algorithm>
#include <cstdint>
#include <tuple>
#include <vector>

#include "reference/syntax/match.h"
#include "reference/syntax/traversal.h"

namespace roworacle::fuzz {
namespace {

// Types of different shapes share no element. Only the paper's constructors have a known one.
enum class ValueShape : std::uint8_t { Unknown, Integer, Float, String, Atom, Function, Record };

ValueShape value_shape_of(Term term) {
  using S = ValueShape;
  return match(
      term->form, [](const Interval&) { return S::Integer; }, [](const Atom&) { return S::Atom; },
      [](const String&) { return S::String; }, [](const Arrow&) { return S::Function; },
      [](const Record& record) { return record.row.types_its_keys() ? S::Unknown : S::Record; },
      [](Basic basic) { return basic == Basic::Float ? S::Float : (basic == Basic::Atom ? S::Atom : S::String); },
      [](const auto&) { return S::Unknown; });
}

bool holds_every_field(Term term) {
  const auto* sum = term->as<Union>();
  return sum != nullptr && std::ranges::any_of(sum->members, &Node::is<Any>) &&
         std::ranges::any_of(sum->members, &Node::is<Absent>);
}

// The field at a label. Where the row does not list it, a bound on it.
Term listed_or_implied(const Row& row, const Label& label) {
  static const Node any{Any{}, Sort::Type};
  static const Node absent{Absent{}, Sort::Field};
  static const Node any_field{Union{{&any, &absent}}, Sort::Field};
  if (const Term listed = row.find(label)) return listed;
  return row.tail == Tail::closed() ? &absent : &any_field;
}

// Elements are finite, so a goal that comes up again inside its own proof holds.
class PlainProver {
 public:
  bool below(Term lower, Term upper) {
    if (lower == upper || lower->is<None>() || holds_every_field(upper)) return true;
    if (upper->is<Any>() && lower->sort == Sort::Type) return true;
    if (--steps_ < 0) return false;
    if (lower->is<Recursion>() || upper->is<Recursion>()) return unfolded(&PlainProver::below, lower, upper);
    const auto is_under = [&](Term part) { return below(part, upper); };
    const auto is_over = [&](Term part) { return below(lower, part); };
    const auto is_apart = [&](Term part) { return disjoint(lower, part); };
    if (const auto* sum = lower->as<Union>()) return std::ranges::all_of(sum->members, is_under);
    if (const auto* meet = upper->as<Intersection>()) return std::ranges::all_of(meet->members, is_over);
    if (const auto* rest = upper->as<Difference>()) {
      return is_over(rest->kept) && std::ranges::all_of(rest->removed, is_apart);
    }
    if (const auto* other = upper->as<Complement>()) return lower->sort == Sort::Type && is_apart(other->operand);
    if (upper->is<Union>() && std::ranges::any_of(operands(upper), is_over)) return true;
    if (const auto* meet = lower->as<Intersection>()) return std::ranges::any_of(meet->members, is_under);
    if (const auto* rest = lower->as<Difference>()) return is_under(rest->kept);
    return constructor_below(lower, upper);
  }

  bool disjoint(Term left, Term right) {
    if (left->is<None>() || right->is<None>()) return true;
    if ((left->is<Absent>() && right->sort == Sort::Type) || (right->is<Absent>() && left->sort == Sort::Type)) {
      return true;
    }
    if (--steps_ < 0) return false;
    if (left->is<Recursion>() || right->is<Recursion>()) return unfolded(&PlainProver::disjoint, left, right);
    if (left->is<Union>() || right->is<Union>()) {
      if (!left->is<Union>()) std::swap(left, right);
      return std::ranges::all_of(operands(left), [&](Term part) { return disjoint(part, right); });
    }
    return excludes(left, right) || excludes(right, left) || constructors_disjoint(left, right);
  }

 private:
  using Judgement = bool (PlainProver::*)(Term, Term);

  bool unfolded(Judgement judgement, Term left, Term right) {
    const std::tuple goal(judgement, left, right);
    if (std::ranges::find(assumed_, goal) != assumed_.end()) return true;
    assumed_.push_back(goal);
    const auto body = [](Term term) { return term->is<Recursion>() ? term->as<Recursion>()->body : term; };
    const bool holds = (this->*judgement)(body(left), body(right));
    assumed_.pop_back();
    return holds;
  }

  // Whether `holds` is true of the two fields at some label that either row lists.
  template <typename Holds>
  static bool at_some_label(const Row& left, const Row& right, const Holds& holds) {
    const auto at = [&](const Field& field) {
      return holds(listed_or_implied(left, field.label), listed_or_implied(right, field.label));
    };
    const auto only_right = [&](const Field& field) { return left.find(field.label) == nullptr && at(field); };
    return std::ranges::any_of(left.fields, at) || std::ranges::any_of(right.fields, only_right);
  }

  bool constructor_below(Term lower, Term upper) {
    if (lower->is<Absent>()) return upper->is<Absent>();
    if (value_shape_of(lower) == ValueShape::Unknown || value_shape_of(lower) != value_shape_of(upper)) return false;
    if (const auto* inner = lower->as<Interval>()) {
      const Interval& outer = *upper->as<Interval>();
      return (!outer.low || (inner->low && *outer.low <= *inner->low)) &&
             (!outer.high || (inner->high && *inner->high <= *outer.high));
    }
    if (const auto* inner = lower->as<Arrow>()) {
      const Arrow& outer = *upper->as<Arrow>();
      return below(outer.domain, inner->domain) && below(inner->codomain, outer.codomain);
    }
    if (const auto* inner = lower->as<Record>()) {
      // Rows with one tail variable list the same labels, so no bound on a field stands on the right.
      const Row& outer = upper->as<Record>()->row;
      return (outer.tail == Tail::open() || outer.tail == inner->row.tail) &&
             !at_some_label(inner->row, outer, [&](Term left, Term right) { return !below(left, right); });
    }
    return upper->is<Basic>();
  }

  bool excludes(Term term, Term other) {
    const auto is_apart = [&](Term part) { return disjoint(part, other); };
    const auto covers = [&](Term part) { return below(other, part); };
    return match(
        term->form, [&](const Intersection& meet) { return std::ranges::any_of(meet.members, is_apart); },
        [&](const Difference& rest) { return is_apart(rest.kept) || std::ranges::any_of(rest.removed, covers); },
        [&](const Complement& complement) { return covers(complement.operand); }, [](const auto&) { return false; });
  }

  bool constructors_disjoint(Term left, Term right) {
    if (value_shape_of(left) == ValueShape::Unknown || value_shape_of(right) == ValueShape::Unknown) return false;
    if (value_shape_of(left) != value_shape_of(right)) return true;
    if (const auto* first = left->as<Interval>()) {
      const Interval& second = *right->as<Interval>();
      const auto precedes = [](const Interval& a, const Interval& b) { return a.high && b.low && *a.high < *b.low; };
      return precedes(*first, second) || precedes(second, *first);
    }
    if (left->is<Record>()) {
      return at_some_label(left->as<Record>()->row, right->as<Record>()->row,
                           [&](Term first, Term second) { return disjoint(first, second); });
    }
    return !left->is<Arrow>() && !left->is<Basic>() && !right->is<Basic>() && left->form != right->form;
  }

  int steps_ = 600;
  std::vector<std::tuple<Judgement, Term, Term>> assumed_;
};

// Joins what `of_row` makes of some records that together hold the type. Null if there are no such records.
Term over_records(Terms& terms, Term type, absl::FunctionRef<Term(const Row&)> of_row) {
  if (value_shape_of(type) == ValueShape::Record) return of_row(type->as<Record>()->row);
  if (type->is<Recursion>() || type->is<Difference>()) return over_records(terms, operands(type).front(), of_row);
  if (!type->is<Union>() && !type->is<Intersection>()) return nullptr;
  std::vector<Term> parts;
  for (const Term member : operands(type)) {
    const Term part = over_records(terms, member, of_row);
    if (type->is<Union>() ? part == nullptr : part != nullptr) return part;
    if (part != nullptr && std::ranges::count(parts, part) == 0) parts.push_back(part);
  }
  return parts.empty() ? nullptr : terms.union_of(std::move(parts));
}

}  // namespace

bool plainly_below(Term lower, Term upper) { return PlainProver().below(lower, upper); }

bool plainly_disjoint(Term left, Term right) { return PlainProver().disjoint(left, right); }

Term field_at(Terms& terms, Term type, const Label& label) {
  return over_records(terms, type, [&](const Row& row) {
    if (const Term listed = row.find(label)) return listed;
    return row.tail == Tail::closed() ? terms.absent() : terms.any_field();
  });
}

Term with_field(Terms& terms, Term type, const Label& label, Term field) {
  return over_records(terms, type, [&](Row row) {
    const bool was_listed = std::erase_if(row.fields, [&](const Field& old) { return old.label == label; }) > 0;
    // A row variable that ranges over the label says nothing of the new record.
    if (!was_listed && row.tail.form == Tail::Form::Variable) row.tail = Tail::open();
    if (!field->is<Absent>() || row.tail != Tail::closed()) row.fields.push_back({label, field});
    return terms.record(std::move(row.fields), std::move(row.tail));
  });
}

Term present_part(Terms& terms, Term field) {
  if (field->sort == Sort::Type) return field;
  if (!field->is<Union>()) return nullptr;
  std::vector<Term> parts;
  for (const Term member : operands(field)) {
    if (const Term part = present_part(terms, member)) parts.push_back(part);
  }
  return parts.empty() ? nullptr : terms.union_of(std::move(parts));
}

}  // namespace roworacle::fuzz
