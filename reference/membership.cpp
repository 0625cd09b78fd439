// def:indint, clause for clause, and a clause for each constructor that docs/language.md adds. It ends because elements
// are finite and terms are contractive: each cycle of a term passes through a constructor, whose clause goes on with a
// part of the element.
#include "reference/membership.h"

#include <absl/container/flat_hash_map.h>

#include <algorithm>
#include <optional>
#include <span>
#include <stdexcept>
#include <utility>
#include <vector>

#include "reference/syntax/match.h"
#include "reference/syntax/stack.h"

namespace roworacle::reference {
namespace {

using std::ranges::all_of;
using std::ranges::any_of;
using std::ranges::none_of;

class Interpretation {
 public:
  explicit Interpretation(Budget& budget) : budget_(budget) {}

  // `clause`, with its answers remembered.
  bool belongs(const Element& d, Term term);

 private:
  bool clause(const Element& d, Term term) {
    const auto holds = [&](Term operand) { return belongs(d, operand); };
    const bool defined = !d.is<Absent>();
    const auto* cell = d.as<ConsCell>();
    return match(
        term->form,                                                               //
        [&](const None&) { return false; }, [&](const Any&) { return defined; },  //
        [&](const Absent&) { return !defined; },
        [](const Dynamic&) -> bool { throw std::logic_error("`dynamic` has no elements of its own, only bounds"); },
        [&](const Variable& v) { return (defined || v.sort == Sort::Field) && d.has_tag(v.sort, v.name); },
        [&](Basic basic) { return in_basic(d, basic); },
        [&](const Interval& interval) { return d.is<std::int64_t>() && in_interval(*d.as<std::int64_t>(), interval); },
        [&](const Atom& atom) { return d.is<Atom>() && *d.as<Atom>() == atom; },
        [&](const String& string) { return d.is<String>() && *d.as<String>() == string; },
        [&](const Arrow& arrow) { return d.is<Function>() && in_arrow(*d.as<Function>(), arrow); },
        [&](const NaryArrow& arrow) { return d.is<Function>() && in_nary_arrow(*d.as<Function>(), arrow); },
        [&](const Tuple& tuple) { return d.is<Components>() && in_tuple(*d.as<Components>(), tuple); },
        [&](const EmptyList&) { return d.is<EmptyList>(); },
        [&](const Cons& cons) { return cell && belongs(*cell->head, cons.head) && belongs(*cell->tail, cons.tail); },
        [&](const List& list) {
          return d.is<EmptyList>() || (cell && belongs(*cell->head, list.item) && belongs(*cell->tail, term));
        },
        [&](const NonemptyList& list) {
          return cell && belongs(*cell->head, list.item) &&
                 belongs(*cell->tail, cell->tail->is<ConsCell>() ? term : list.last);
        },
        [&](const Record& record) { return d.is<Entries>() && in_row(d, record.row); },
        [&](const Row& row) { return d.is<Entries>() && in_row(d, row); },
        [&](const Union& sum) { return any_of(sum.members, holds); },
        [&](const Intersection& meet) { return all_of(meet.members, holds); },
        [&](const Difference& difference) { return holds(difference.kept) && none_of(difference.removed, holds); },
        [&](const Complement& complement) { return defined && !holds(complement.operand); },
        [&](const Recursion& recursion) { return holds(recursion.body); });
  }

  static bool in_basic(const Element& d, Basic basic) {
    return (basic == Basic::Float && d.is<double>()) || (basic == Basic::String && d.is<String>()) ||
           (basic == Basic::Atom && d.is<Atom>());
  }

  static bool in_interval(std::int64_t n, const Interval& interval) {
    return (!interval.low || *interval.low <= n) && (!interval.high || n <= *interval.high);
  }

  // Each pair whose argument is in the domain has a result in the codomain. The error Ω is in no type.
  bool in_arrow(const Function& f, const Arrow& arrow) {
    return f.arity == 1 && all_of(f.pairs, [&](const Pair& pair) {
             return !belongs(*pair.argument, arrow.domain) || (pair.result && belongs(*pair.result, arrow.codomain));
           });
  }

  // The same, where the argument of a pair is a tuple with a component for each parameter.
  bool in_nary_arrow(const Function& f, const NaryArrow& arrow) {
    return f.arity == arrow.parameters.size() && all_of(f.pairs, [&](const Pair& pair) {
             return !starts_with(*pair.argument->as<Components>(), arrow.parameters) ||
                    (pair.result && belongs(*pair.result, arrow.codomain));
           });
  }

  bool in_tuple(const Components& d, const Tuple& tuple) {
    return starts_with(d, tuple.components) &&
           all_of(std::span(d.components).subspan(tuple.components.size()), [&](const ElementPtr& further) {
             budget_.spend();
             return in_tail(*further, tuple.tail);
           });
  }

  bool starts_with(const Components& d, const std::vector<Term>& types) {
    return d.components.size() >= types.size() &&
           std::equal(types.begin(), types.end(), d.components.begin(),
                      [&](Term type, const ElementPtr& component) { return belongs(*component, type); });
  }

  // Whether a record or a tuple may have this value beyond what its type lists.
  bool in_tail(const Element& value, const Tail& tail) {
    return tail.form == Tail::Form::Rest ? belongs(value, tail.rest) : tail.form != Tail::Form::Closed;
  }

  // eq:rowint, a conjunct for each of its lines. A key that the row does not list is undefined, or holds what the row
  // gives to the key's domain, or else what the tail allows.
  bool in_row(const Element& d, const Row& row) {
    const Entries& listed = *d.as<Entries>();
    const auto fits_unlisted = [&](std::optional<KeyDomain> domain, const Element& value) {
      const Term type = domain ? row.find(*domain) : nullptr;
      return type != nullptr ? belongs(value, type) : in_tail(value, row.tail);
    };
    const auto field_fits = [&](const Field& field) {
      static const Element untagged_absent{Absent{}, {}};
      const Element* value = listed.find(field.label);
      return belongs(value != nullptr ? *value : untagged_absent, field.type);
    };
    const auto entry_fits = [&](const Entry& entry) {
      budget_.spend();
      return row.find(entry.label) != nullptr || entry.value->is<Absent>() ||
             fits_unlisted(KeyDomain::Atom, *entry.value);
    };
    const auto keyed_fits = [&](const KeyedEntry& entry) {
      budget_.spend();
      return fits_unlisted(domain_of_key(*entry.key), *entry.value);
    };
    const bool allows_every_unlisted = row.tail.form != Tail::Form::Closed && !row.types_its_keys();
    return all_of(row.fields, field_fits) &&
           (allows_every_unlisted || (all_of(listed.entries, entry_fits) && all_of(listed.keyed, keyed_fits))) &&
           (row.tail.form != Tail::Form::Variable || d.has_tag(Sort::Row, row.tail.variable));
  }

  Budget& budget_;
  std::uint64_t questions_ = 0;
  absl::flat_hash_map<std::pair<const Element*, Term>, bool> answers_;
};

// No part of the definition. Terms and elements share their parts, so one question can come up exponentially often.
// Most checks end before remembering would pay, and a term without operands is quicker to ask again.
bool Interpretation::belongs(const Element& d, Term term) {
  constexpr std::uint64_t kQuestionsOfASmallCheck = 512;
  constexpr std::uint64_t kStepsToRemember = 4;
  budget_.spend();
  if (term->is<Interval>() || term->is<Atom>() || term->is<String>() || term->is<Basic>()) return clause(d, term);
  require_stack();
  if (++questions_ <= kQuestionsOfASmallCheck) return clause(d, term);

  if (const auto known = answers_.find({&d, term}); known != answers_.end()) return known->second;
  budget_.spend(kStepsToRemember);
  const bool answer = clause(d, term);
  answers_.try_emplace({&d, term}, answer);
  return answer;
}

}  // namespace

bool belongs(const Element& element, Term term, Budget& budget) {
  return Interpretation(budget).belongs(element, term);
}

bool refutes(const Element& element, const Inclusion& inclusion, Budget& budget) {
  return belongs(element, inclusion.left, budget) && !belongs(element, inclusion.right, budget);
}

}  // namespace roworacle::reference
