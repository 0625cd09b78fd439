#include "fuzz/campaign/triage/form.h"

#include <algorithm>

#include "reference/syntax/printer.h"

namespace roworacle::fuzz {

std::string on_one_line(const Query& query) {
  std::string text = print_statements(query);
  text.resize(text.rfind(';'));
  std::ranges::replace(text, '\n', ' ');
  return text;
}

Query as_subtyping(Query query) {
  const auto* relation = query.as<Relation>();
  if (const auto* emptiness = query.as<Emptiness>()) {
    query.form = Relation{emptiness->term, Comparison::Subtype, query.terms->none()};
  } else if (relation != nullptr && relation->comparison == Comparison::Supertype) {
    query.form = Relation{relation->right, Comparison::Subtype, relation->left};
  }
  return query;
}

std::string form_of(const Query& query) { return on_one_line(as_subtyping(query)); }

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
