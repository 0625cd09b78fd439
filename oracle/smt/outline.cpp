#include "oracle/smt/outline.h"

#include <algorithm>

#include "reference/syntax/match.h"

namespace roworacle::smt {
namespace {

// `t?`. A field's type is read through it, so it is never hidden.
bool is_optional(Term term) {
  const auto* sum = term->as<Union>();
  return sum != nullptr && sum->members.size() == 2 && sum->members.back()->is<Absent>();
}

}  // namespace

Outline Outline::full() {
  Outline outline;
  outline.is_full_ = true;
  return outline;
}

void Outline::show(Term term) {
  if (term != nullptr) shown_[term].detail = Detail::Whole;
}

void Outline::show_kind(Term term) {
  if (term == nullptr) return;
  const bool has_one_kind = match(
      term->form, [](const Is<Record, Row, Tuple, Cons, Arrow, NaryArrow> auto&) { return true; },
      [](const auto&) { return false; });
  Detail& detail = shown_[term].detail;
  detail = std::max(detail, has_one_kind ? Detail::Kind : Detail::Whole);
}

void Outline::show_operand(Term connective, std::size_t index) {
  if (connective == nullptr) return;
  const auto show_member = [&](const std::vector<Term>& members, std::size_t member) {
    if (member < members.size()) shown_[connective].members.push_back(members[member]);
  };
  match(
      connective->form, [&](const Is<Union, Intersection> auto& joined) { show_member(joined.members, index); },
      [&](const Difference& difference) {
        if (index > 0) show_member(difference.removed, index - 1);
      },
      [](const auto&) {});
}

Outline::Detail Outline::detail(Term term) const {
  if (is_full_ || is_optional(term) || term->is<Variable>()) return Detail::Whole;
  const auto found = shown_.find(term);
  return found != shown_.end() ? found->second.detail : Detail::Hidden;
}

std::span<const Term> Outline::among(Term connective, const std::vector<Term>& members) const {
  if (!hides_some_of(connective)) return members;
  const auto found = shown_.find(connective);
  return found != shown_.end() ? std::span(found->second.members) : std::span<const Term>();
}

}  // namespace roworacle::smt
