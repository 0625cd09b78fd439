// A greedy descent. Each pass proposes queries; one is taken when it is simpler, well-formed, within the scope and
// still failing. The passes on terms know a query only through all_terms_of and with_all_terms, so they serve every
// kind.
#include "fuzz/shrinker/shrinker.h"

#include <absl/container/flat_hash_set.h>

#include <algorithm>
#include <set>
#include <span>

#include "fuzz/generators/families/programs/tree.h"
#include "fuzz/generators/rewriting/graph.h"
#include "fuzz/generators/rewriting/renaming.h"
#include "fuzz/generators/rewriting/validity.h"
#include "fuzz/shrinker/aligned.h"
#include "fuzz/shrinker/candidates.h"
#include "fuzz/shrinker/complexity.h"
#include "fuzz/shrinker/gradual.h"
#include "fuzz/shrinker/names.h"
#include "fuzz/shrinker/programs.h"
#include "fuzz/shrinker/questions.h"
#include "reference/syntax/printer.h"
#include "reference/syntax/traversal.h"

namespace roworacle::fuzz {
namespace {

// An occurrence of a term: an operand of the query, the body of a recursive type, or an operand of an earlier site.
struct Site {
  Term term;
  std::optional<std::size_t> parent;
  std::size_t position;
};

// Breadth first, with the body of each recursive type once. Sharing can make the occurrences exponentially many.
std::vector<Site> sites_of(const std::vector<Term>& roots) {
  constexpr std::size_t kMostSites = 100'000;
  std::vector<Site> sites;
  sites.reserve(roots.size());
  for (const Term root : roots) sites.push_back({root, std::nullopt, sites.size()});
  absl::flat_hash_set<Term> entered;
  for (std::size_t parent = 0; parent < sites.size() && sites.size() < kMostSites; ++parent) {
    const Term term = sites[parent].term;
    if (term->is<Recursion>() && !entered.insert(term).second) continue;
    std::size_t position = 0;
    for (const Term operand : operands(term)) sites.push_back({operand, parent, position++});
  }
  return sites;
}

std::vector<Term> replace_at(Terms& terms, std::vector<Term> roots, const std::vector<Site>& sites, Site site,
                             Term term) {
  for (; site.parent; site = sites[*site.parent]) {
    const Term parent = sites[*site.parent].term;
    if (parent->is<Recursion>()) {
      const Term redefined = terms.declare_recursion();
      Terms::define_recursion(redefined, term);
      return replace_everywhere(terms, roots, parent, redefined);
    }
    term = with_operand(terms, parent, site.position, term);
  }
  roots[site.position] = term;
  return roots;
}

// A query from outside the scope shrinks too, so the scope is widened to what it has.
Scope scope_around(const Query& query, Scope scope) {
  scope.features = scope.features | features_of(query);
  // Another implementation has other code for each kind of query. A failure of another kind may be another bug.
  if (scope.subtyping_only) scope.queries = {kind_as_asked(query, scope)};
  if (!scope.admits(query)) scope.queries.set(query_kind_of(query), true);
  return scope;
}

class Shrinker {
 public:
  Shrinker(const Query& query, const Scope& scope, const std::function<bool(const Query&)>& still_fails,
           std::size_t attempts)
      : scope_(scope_around(query, scope)), still_fails_(still_fails), attempts_(attempts) {
    adopt(query);
  }

  Query run() {
    // Renaming has attempts of its own, so that a descent that is cut short still ends in plain names.
    const std::size_t for_names = std::min<std::size_t>(attempts_ / 10, 50);
    attempts_ -= for_names;
    descend();
    if (move_negations()) descend();
    attempts_ += for_names;
    const auto fails = [&](const Query& candidate) { return ask(candidate); };
    adopt(with_canonical_names(best_, fails));
    if (descend()) adopt(with_canonical_names(best_, fails));
    // Printing each member of a query that is still large would take long, and gain nothing.
    constexpr std::size_t kMostNodesToOrder = 200;
    if (expression_of(best_) == nullptr && complexity_.nodes <= kMostNodesToOrder)
      adopt(with_members_in_order(best_, fails));
    return best_;
  }

 private:
  bool descend() {
    const Complexity start = complexity_;
    for (bool progress = true; progress && attempts_ > 0;) {
      const Complexity before = complexity_;
      while (remove_dynamic() || simplify_question() || simplify_aligned()) {
      }
      simplify_each_site();
      simplify_each_subterm();
      while (drop_a_label() || merge_names()) {
      }
      progress = complexity_ < before;
    }
    return complexity_ < start;
  }

  // A store of its own keeps the caller's store as it was, and lets go of the rejected candidates.
  void adopt(const Query& query) {
    auto store = std::make_shared<Terms>();
    std::vector<Term> roots = copy_into(*store, all_terms_of(query));
    best_ = with_all_terms({query.form, std::move(store)}, roots);
    roots_ = std::move(roots);
    complexity_ = complexity_of(best_);
  }

  bool ask(const Query& candidate) {
    if (attempts_ == 0) return false;
    --attempts_;
    return still_fails_(candidate);
  }

  // After a success the terms of the former query are gone, so every pass returns at once.
  bool attempt(const Query& candidate, bool may_be_larger = false) {
    if (attempts_ == 0 || !is_valid(candidate)) return false;
    if (!may_be_larger && complexity_of(candidate) >= complexity_) return false;
    if (!scope_.features.includes(features_of(candidate))) return false;
    if (!tried_.insert(std::hash<std::string>{}(print_statements(candidate))).second || !ask(candidate)) return false;
    adopt(candidate);
    return true;
  }
  bool attempt_roots(const std::vector<Term>& roots) { return attempt(with_all_terms(best_, roots)); }

  // Unlike a change of terms, this may ask what the scope has not.
  bool attempt_question(const Query& candidate, bool may_be_larger = false) {
    return attempts_ > 0 && is_valid(candidate) && scope_.admits(candidate) && attempt(candidate, may_be_larger);
  }

  bool remove_dynamic() {
    const Query old = best_;
    return attempts_ > 0 && offer_static_queries(old, [&](const Query& candidate) { return attempt(candidate); });
  }

  bool simplify_question() {
    const Query old = best_;
    if (expression_of(old)) return offer_programs(old, [&](const Query& candidate) { return attempt(candidate); });
    return offer_questions(old, [&](Query::Form form) { return attempt_question({std::move(form), old.terms}); });
  }

  bool simplify_aligned() {
    const Query old = best_;
    // Each candidate is a copy of the whole query, so none is built once the attempts are used up.
    return attempts_ > 0 && offer_aligned(old, [&](const Query& one) { return attempt(one) || attempts_ == 0; });
  }

  // One inclusion can be written in many ways with negation, and in one way without. So this step is taken even if it
  // adds a node or two.
  bool move_negations() {
    const Query old = best_;
    return offer_with_negations_moved(
        old, [&](Query::Form form) { return attempt_question({std::move(form), old.terms}, true); });
  }

  // Only a few, since each is tried at every place.
  Known known_parts() const {
    constexpr std::size_t kMostTerms = 6;
    constexpr std::size_t kMostLabels = 3;
    Known known;
    std::set<Label> labels;
    for (const Term term : subterms(roots_)) {
      if (known.terms.size() < kMostTerms && (term->is<Recursion>() || operands(term).empty()))
        known.terms.push_back(term);
      if (row_of(term) == nullptr) continue;
      for (const Field& field : row_of(term)->fields) labels.insert(field.label);
    }
    known.labels.assign(labels.begin(), labels.end());
    known.labels.resize(std::min(labels.size(), kMostLabels));
    return known;
  }

  void simplify_each_site() {
    for (std::size_t next = 0; attempts_ > 0;) {
      const std::vector<Site> sites = sites_of(roots_);
      const Known known = known_parts();
      const auto accept = [&](Term term) {
        return attempt_roots(replace_at(*best_.terms, roots_, sites, sites[next], term));
      };
      while (next < sites.size() && attempts_ > 0 && !offer_terms(*best_.terms, sites[next].term, known, accept))
        ++next;
      if (next >= sites.size()) return;
    }
  }

  // A fault that needs two occurrences to be alike survives only a change to both.
  void simplify_each_subterm() {
    for (std::size_t next = 0; attempts_ > 0;) {
      const std::vector<Term> all = subterms(roots_);
      const Known known = known_parts();
      const auto accept = [&](Term term) {
        return attempt_roots(replace_everywhere(*best_.terms, roots_, all[next], term));
      };
      while (next < all.size() && attempts_ > 0 && !offer_terms(*best_.terms, all[next], known, accept)) ++next;
      if (next >= all.size()) return;
    }
  }

  bool attempt_on_rows(absl::FunctionRef<void(Row&)> change) {
    return attempts_ > 0 && attempt(with_each_row(best_, change));
  }

  bool drop_a_label() {
    return std::ranges::any_of(mentions_of(best_).names, [&](const Name& name) {
      return name.space == Name::Space::Label && attempt_on_rows([&](Row& row) {
               std::erase(row.lacked, name.text);
               std::erase_if(row.fields, [&](const Field& field) { return field.label == name.text; });
             });
    });
  }

  // Puts an earlier label in the place of a later one, or a plain tail or an earlier row variable in that of a later.
  bool merge_names() {
    constexpr std::size_t kMostNames = 12;
    const std::vector<Name> names = mentions_of(best_).names;
    for (std::size_t later = 0; later < names.size() && names.size() <= kMostNames; ++later) {
      const Name& old = names[later];
      const auto attempt_tail = [&](const Tail& tail) {
        return attempt_on_rows([&](Row& row) {
          if (row.tail == Tail::of(old.text)) row.tail = tail;
        });
      };
      if (old.space == Name::Space::RowVariable && (attempt_tail(Tail::closed()) || attempt_tail(Tail::open())))
        return true;
      for (const Name& earlier : std::span(names).first(later)) {
        if (earlier.space != old.space) continue;
        if (old.space == Name::Space::RowVariable && attempt_tail(Tail::of(earlier.text))) return true;
        if (old.space == Name::Space::Label && attempt(rename(best_, {{{old, earlier.text}}, {}}))) return true;
      }
    }
    return false;
  }

  Scope scope_;
  const std::function<bool(const Query&)>& still_fails_;
  std::size_t attempts_;
  Query best_;
  std::vector<Term> roots_;
  Complexity complexity_;
  absl::flat_hash_set<std::size_t> tried_;
};

}  // namespace

Query shrink(const Query& query, const Scope& scope, const std::function<bool(const Query&)>& still_fails,
             std::size_t attempts) {
  return Shrinker(query, scope, still_fails, attempts).run();
}

}  // namespace roworacle::fuzz
