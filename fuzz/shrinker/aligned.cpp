#include "fuzz/shrinker/aligned.h"

#include <algorithm>
#include <set>
#include <utility>
#include <variant>
#include <vector>

#include "fuzz/generators/families/programs/tree.h"
#include "fuzz/generators/rewriting/graph.h"
#include "fuzz/shrinker/candidates.h"
#include "fuzz/shrinker/elements.h"
#include "fuzz/shrinker/runs.h"
#include "reference/syntax/match.h"
#include "reference/syntax/traversal.h"

namespace roworacle::fuzz {
namespace {

using AcceptQuery = absl::FunctionRef<bool(const Query&)>;

Query with_each_node(const Query& query, absl::FunctionRef<Term(Term)> change) {
  std::vector<Term> roots = all_terms_of(query);
  for (Term& root : roots) root = rewrite(*query.terms, root, [&](Term, Term rebuilt) { return change(rebuilt); });
  return with_all_terms(query, roots);
}

template <typename Case>
Case* operation_in(Query& query) {
  return std::get_if<Case>(std::get_if<Operation>(&query.form));
}

template <typename Value, typename Change>
void change_element(Query& query, const Change& change) {
  auto* membership = std::get_if<Membership>(&query.form);
  if (membership == nullptr || !membership->element->is<Value>()) return;
  membership->element = make_element(change(*membership->element->as<Value>()), membership->element->tags);
}

void drop_components(Query& query, std::size_t first, std::size_t count) {
  if (auto* operation = std::get_if<Operation>(&query.form)) {
    match(
        *operation, [&](Is<Fetch, Insert, Remove> auto& at) { at.index = count_without(at.index, first, count); },
        [](auto&) {});
  }
  change_element<Components>(
      query, [&](const Components& tuple) { return Components{without(tuple.components, first, count)}; });
}

void drop_arguments(Query& query, std::size_t first, std::size_t count) {
  if (auto* call = operation_in<Apply>(query); call != nullptr && call->arguments.size() != 1) {
    call->arguments = without(call->arguments, first, count);
  }
  change_element<Function>(query, [&](const Function& function) {
    return function.arity != 1 ? without_parameters(function, first, count) : function;
  });
}

// `follow` takes the same positions from what the query has beside its terms.
template <typename Constructor>
bool offer_fewer_positions(const Query& query, void (*follow)(Query&, std::size_t, std::size_t), AcceptQuery accept) {
  std::size_t most = 0;
  for (const Term term : subterms(all_terms_of(query))) {
    if (term->is<Constructor>()) most = std::max(most, position_count(term));
  }
  return offer_runs(most, [&](std::size_t first, std::size_t count) {
    Query changed = with_each_node(query, [&](Term term) {
      return term->is<Constructor>() ? without_positions(*query.terms, term, first, count) : term;
    });
    follow(changed, first, count);
    return accept(changed);
  });
}

// An exchange, so that no row has a domain twice.
Query with_domains_exchanged(const Query& query, KeyDomain one, KeyDomain other) {
  const auto exchange = [&](KeyDomain& domain) { domain = domain == one ? other : (domain == other ? one : domain); };
  Query changed = with_each_row(query, [&](Row& row) {
    for (DomainField& field : row.domains) exchange(field.domain);
  });
  if (auto* lookup = operation_in<Lookup>(changed)) exchange(lookup->domain);
  return changed;
}

bool offer_plainer_domains(const Query& query, AcceptQuery accept) {
  std::set<KeyDomain> written;
  for (const Term term : subterms(all_terms_of(query))) {
    if (row_of(term) == nullptr) continue;
    for (const DomainField& field : row_of(term)->domains) written.insert(field.domain);
  }
  return std::ranges::any_of(written, [&](KeyDomain domain) {
    const auto drop = [&](Row& row) {
      std::erase_if(row.domains, [&](const DomainField& field) { return field.domain == domain; });
    };
    return accept(with_each_row(query, drop)) || std::ranges::any_of(kKeyDomains, [&](KeyDomain earlier) {
             return earlier < domain && accept(with_domains_exchanged(query, domain, earlier));
           });
  });
}

}  // namespace

Query with_each_row(const Query& query, absl::FunctionRef<void(Row&)> change) {
  return with_each_node(query, [&](Term term) {
    if (row_of(term) == nullptr) return term;
    Row row = *row_of(term);
    change(row);
    return with_row(*query.terms, term, std::move(row));
  });
}

bool offer_aligned(const Query& query, AcceptQuery accept) {
  return offer_fewer_positions<Tuple>(query, drop_components, accept) ||
         offer_fewer_positions<NaryArrow>(query, drop_arguments, accept) || offer_plainer_domains(query, accept);
}

}  // namespace roworacle::fuzz
