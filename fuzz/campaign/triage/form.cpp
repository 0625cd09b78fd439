#include "fuzz/campaign/triage/form.h"

#include <algorithm>
#include <utility>

#include "reference/syntax/match.h"
#include "reference/syntax/printer.h"

namespace roworacle::fuzz {

std::string on_one_line(const Query& query) {
  std::string text = print_statements(query);
  text.resize(text.rfind(';'));
  std::ranges::replace(text, '\n', ' ');
  return text;
}

Query as_asked(Query query, const Scope& scope) {
  if (kind_as_asked(query, scope) != QueryKind::Relation) return query;
  const auto* relation = query.as<Relation>();
  if (const auto* emptiness = query.as<Emptiness>()) {
    query.form = Relation{emptiness->term, Comparison::Subtype, query.terms->none()};
  } else if (relation != nullptr && relation->comparison == Comparison::Supertype) {
    query.form = Relation{relation->right, Comparison::Subtype, relation->left};
  }
  return query;
}

std::string spelling_of(const Query& query, const Scope& scope) { return on_one_line(as_asked(query, scope)); }

std::string form_of(const Query& query, const Scope& scope) {
  if (!is_symmetric(query)) return spelling_of(query, scope);
  Query mirrored = query;
  match(
      mirrored.form, [](Is<Relation, NamedRelation> auto& relation) { std::swap(relation.left, relation.right); },
      [](auto&) {});
  return std::min(on_one_line(query), on_one_line(mirrored));
}

void FormIndex::add(const Symptom& symptom, const std::string& form, std::size_t owner) {
  if (owners_.emplace(std::pair(symptom, form), owner).second) outlines_[symptom].emplace_back(Outline(form), owner);
}

std::optional<std::size_t> FormIndex::owner_of(const Symptom& symptom, const std::string& form) const {
  if (const auto same = owners_.find({symptom, form}); same != owners_.end()) return same->second;
  const auto others = outlines_.find(symptom);
  if (others == outlines_.end()) return std::nullopt;
  const Outline outline(form);
  for (const auto& [other, owner] : others->second) {
    if (other.occurs_in(outline)) return owner;
  }
  return std::nullopt;
}

}  // namespace roworacle::fuzz
