#include "oracle/smt/scrutiny.h"

#include "reference/syntax/match.h"
#include "reference/syntax/stack.h"

namespace roworacle::smt {

void Scrutiny::add(Term term, Polarity polarity, const Outline& outline) {
  require_stack();
  ++visits_;
  const auto [known, is_new] = polarities_.try_emplace(term, polarity);
  if (!is_new) {
    if (known->second == polarity || known->second == Polarity::Both) return;
    known->second = Polarity::Both;
  }
  const auto add_all = [&](const std::vector<Term>& members, Polarity direction) {
    for (const Term member : outline.among(term, members)) add(member, direction, outline);
  };
  match(
      term->form, [&](const Union& sum) { add_all(sum.members, polarity); },
      [&](const Intersection& meet) { add_all(meet.members, polarity); },
      [&](const Difference& difference) {
        add(difference.kept, polarity, outline);
        add_all(difference.removed, opposite(polarity));
      },
      [&](const Complement& complement) { add(complement.operand, opposite(polarity), outline); },
      [&](const Recursion& recursion) { add(recursion.body, polarity, outline); },
      [&, first = is_new](const auto&) {
        if (!first) return;
        const Outline::Detail detail = outline.detail(term);
        if (detail != Outline::Detail::Hidden) (detail == Outline::Detail::Whole ? atoms_ : opaque_).push_back(term);
      });
}

}  // namespace roworacle::smt
