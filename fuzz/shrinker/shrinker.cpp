// A greedy descent. Each pass proposes queries; one is taken when it is simpler, well-formed, within the scope and
// still failing. The passes on terms know a query only through terms_of and with_terms, so they serve every kind.
#include "fuzz/shrinker/shrinker.h"

#include <absl/container/flat_hash_set.h>

#include <algorithm>
#include <set>

#include "fuzz/generators/graph.h"
#include "fuzz/shrinker/candidates.h"
#include "fuzz/shrinker/complexity.h"
#include "fuzz/shrinker/names.h"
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

bool element_fits(const Element& element, const Kind& kind) {
  if (kind.sort != Sort::Row) return kind.sort == Sort::Field || !element.is<Absent>();
  const auto* row = element.as<Entries>();
  return row != nullptr &&
         std::ranges::all_of(element.tags, [](const Variable& tag) { return tag.sort == Sort::Row; }) &&
         std::ranges::none_of(kind.lacked, [&](const Label& label) { return row->find(label) != nullptr; });
}

// A relation may change its kind. In another query, each operand and each variable keeps the kind that it had.
bool keeps_kinds(const Query& candidate, const Query& old) {
  if (const auto* relation = candidate.as<Relation>()) {
    const Kind kind = kind_of(relation->left, relation->right);
    return fits(relation->left, kind) && fits(relation->right, kind);
  }
  if (const auto* membership = candidate.as<Membership>()) {
    return element_fits(*membership->element, kind_of(membership->term));
  }
  if (candidate.as<Emptiness>() != nullptr) return true;
  const std::vector<Term> before = terms_of(old);
  const std::vector<Term> after = terms_of(candidate);
  return std::ranges::equal(after, before, [](Term now, Term then) { return fits(now, kind_of(then)); }) &&
         std::ranges::includes(variables_of(before), variables_of(after), [](const auto& left, const auto& right) {
           return std::tie(left.first, left.second.lacked) < std::tie(right.first, right.second.lacked);
         });
}

class Shrinker {
 public:
  Shrinker(const Query& query, const Scope& scope, const std::function<bool(const Query&)>& still_fails,
           std::size_t attempts)
      : scope_{scope.features | features_of(query), scope.queries | QueryKinds{query_kind_of(query)},
               scope.subtyping_only},
        still_fails_(still_fails),
        attempts_(attempts) {
    adopt(query);
  }

  Query run() {
    // Renaming has attempts of its own, so that a descent that is cut short still ends in plain names.
    const std::size_t for_names = std::min<std::size_t>(attempts_ / 10, 50);
    attempts_ -= for_names;
    descend();
    attempts_ += for_names;
    const auto fails = [&](const Query& candidate) { return ask(candidate); };
    adopt(with_canonical_names(best_, fails));
    if (descend()) adopt(with_canonical_names(best_, fails));
    return best_;
  }

 private:
  bool descend() {
    const Complexity start = complexity_;
    for (bool progress = true; progress && attempts_ > 0;) {
      const Complexity before = complexity_;
      while (simplify_question() || enter_operands() || simplify_element()) {
      }
      simplify_each_site();
      simplify_each_subterm();
      while (drop_a_label()) {
      }
      progress = complexity_ < before;
    }
    return complexity_ < start;
  }

  // A store of its own keeps the caller's store as it was, and lets go of the rejected candidates.
  void adopt(const Query& query) {
    auto store = std::make_shared<Terms>();
    std::vector<Term> roots = copy_into(*store, terms_of(query));
    Query copy = with_terms(query, roots);
    copy.terms = std::move(store);
    best_ = std::move(copy);
    roots_ = std::move(roots);
    complexity_ = complexity_of(best_);
  }

  bool ask(const Query& candidate) {
    if (attempts_ == 0) return false;
    --attempts_;
    return still_fails_(candidate);
  }

  // After a success the terms of the former query are gone, so every pass returns at once.
  bool attempt(const Query& candidate) {
    if (attempts_ == 0 || !is_well_formed(terms_of(candidate)) || complexity_of(candidate) >= complexity_) return false;
    if (!keeps_kinds(candidate, best_) || !scope_.features.includes(features_of(candidate))) return false;
    if (!tried_.insert(std::hash<std::string>{}(print(candidate))).second || !ask(candidate)) return false;
    adopt(candidate);
    return true;
  }
  bool attempt_form(Query::Form form) { return attempt(Query{std::move(form), best_.terms}); }
  bool attempt_roots(const std::vector<Term>& roots) { return attempt(with_terms(best_, roots)); }
  bool attempt_subtype(Term left, Term right) { return attempt_form(Relation{left, Comparison::Subtype, right}); }

  bool simplify_question() {
    if (const auto* relation = best_.as<Relation>()) {
      const auto [left, comparison, right] = *relation;
      return attempt_subtype(left, right) || attempt_subtype(right, left) ||
             (!scope_.subtyping_only && (attempt_form(Emptiness{left}) || attempt_form(Emptiness{right}))) ||
             (right->is<None>() && split_difference(left));
    }
    return best_.as<Emptiness>() != nullptr && split_difference(roots_.front());
  }

  bool split_difference(Term term) {
    const auto* difference = term->as<Difference>();
    return difference != nullptr && attempt_subtype(difference->kept, best_.terms->union_of(difference->removed));
  }

  // Steps into both sides at once, as from `{a: s} <= {a: t}` to `s <= t`.
  bool enter_operands() {
    constexpr std::size_t kMostPairs = 16;
    if (const auto* membership = best_.as<Membership>()) {
      for (const ElementPtr& part : parts_of(*membership->element)) {
        for (const Term operand : operands(membership->term)) {
          if (attempt_form(Membership{part, operand})) return true;
        }
      }
    }
    if (roots_.size() != 2 || operands(roots_[0]).size() * operands(roots_[1]).size() > kMostPairs) return false;
    for (const Term left : operands(roots_[0])) {
      for (const Term right : operands(roots_[1])) {
        if (attempt_roots({left, right}) || attempt_roots({right, left})) return true;
      }
    }
    return false;
  }

  bool simplify_element() {
    const auto* membership = best_.as<Membership>();
    if (membership == nullptr) return false;
    const Membership old = *membership;
    return offer_elements(*old.element,
                          [&](const ElementPtr& element) { return attempt_form(Membership{element, old.term}); });
  }

  // A few of the query's leaves and recursive types. Putting one in place of another term merges names and cycles.
  std::vector<Term> known_terms() const {
    constexpr std::size_t kMostKnown = 6;
    std::vector<Term> known = subterms(roots_);
    std::erase_if(known, [](Term term) { return !term->is<Recursion>() && !operands(term).empty(); });
    known.resize(std::min(known.size(), kMostKnown));
    return known;
  }

  void simplify_each_site() {
    for (std::size_t next = 0; attempts_ > 0;) {
      const std::vector<Site> sites = sites_of(roots_);
      const std::vector<Term> known = known_terms();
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
      const std::vector<Term> known = known_terms();
      const auto accept = [&](Term term) {
        return attempt_roots(replace_everywhere(*best_.terms, roots_, all[next], term));
      };
      while (next < all.size() && attempts_ > 0 && !offer_terms(*best_.terms, all[next], known, accept)) ++next;
      if (next >= all.size()) return;
    }
  }

  // From every record and row at once, which keeps them padded alike.
  bool drop_a_label() {
    std::set<Label> labels;
    for (const Term term : subterms(roots_)) {
      if (row_of(term) == nullptr) continue;
      for (Label& label : row_of(term)->labels()) labels.insert(std::move(label));
    }
    return std::ranges::any_of(labels, [&](const Label& label) {
      if (attempts_ == 0) return false;
      Terms& terms = *best_.terms;
      const auto drop = [&](Term, Term term) {
        if (row_of(term) == nullptr) return term;
        Row row = *row_of(term);
        std::erase(row.lacked, label);
        std::erase_if(row.fields, [&](const Field& field) { return field.label == label; });
        return with_row(terms, term, std::move(row));
      };
      std::vector<Term> roots = roots_;
      for (Term& root : roots) root = rewrite(terms, root, drop);
      return attempt_roots(roots);
    });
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
