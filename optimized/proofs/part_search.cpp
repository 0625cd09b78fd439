#include "optimized/proofs/part_search.h"

#include <algorithm>
#include <utility>

namespace roworacle::optimized::proofs {

void PartSearch::require(proof::Step step, absl::Span<const Fact> supposed, absl::Span<const Fact> ways, Watch watch) {
  ways_.clear();
  for (const Fact& way : ways) ways_.push_back(refutation_.literal(way));
  for (const Literal way : ways_) {
    if (is_a_way(way)) continue;
    if (way >= is_a_way_.size()) is_a_way_.resize(2 * (way + 1));
    is_a_way_[way] = true;
    if (refutation_.is_true(way)) hold_specimen_to(way);
  }
  Literals clause = ways_;
  for (const Fact& fact : supposed) {
    clause.push_back(opposite(refutation_.literal(fact)));
    refutation_.suppose(opposite(clause.back()));
  }
  refutation_.add(std::move(step), std::move(clause), watch);
}

Facts PartSearch::facts_of(const Column& column) const {
  Facts facts;
  for (const Literal literal : column.literals) {
    if (is_a_way(literal)) facts.push_back(refutation_.fact(literal));
  }
  return facts;
}

std::optional<Fact> PartSearch::inside_of(const Column& column) const {
  for (const Literal literal : column.literals) {
    if (is_a_way(literal) && refutation_.fact(literal).inside) return refutation_.fact(literal);
  }
  return std::nullopt;
}

std::optional<Fact> PartSearch::inside_at(PlaceId place) const {
  if (specimen_at(place) == nullptr) return std::nullopt;
  return inside_of(columns_[column_numbers_.at(place)]);
}

const Specimen* PartSearch::specimen_at(PlaceId place) const {
  const auto number = column_numbers_.find(place);
  return number != column_numbers_.end() ? columns_[number->second].specimen : nullptr;
}

bool PartSearch::is_inside(PlaceId place, Type type) const {
  const Specimen* specimen = specimen_at(place);
  return specimen != nullptr && notebook_.specimens().belongs(specimen, type);
}

std::uint32_t PartSearch::column_of(Literal literal) {
  const PlaceId place = refutation_.fact(literal).place;
  const auto [entry, is_new] = column_numbers_.try_emplace(place, columns_.size());
  if (is_new) columns_.push_back({place});
  return entry->second;
}

// A specimen stays for as long as it has the facts of its column.
void PartSearch::hold_specimen_to(Literal way) {
  const Fact fact = refutation_.fact(way);
  if (is_inside(fact.place, notebook_.type_of(fact))) return;
  unsettled_.push_back(column_of(way));
  columns_[unsettled_.back()].specimen = nullptr;
}

void PartSearch::follow_trail() {
  for (const std::size_t intact = refutation_.take_intact(); followed_.size() > intact; followed_.pop_back()) {
    Column& column = columns_[followed_.back()];
    column.literals.pop_back();
    if (!inside_of(column)) column.specimen = nullptr;
  }
  while (followed_.size() < refutation_.trail().size()) {
    const Literal literal = refutation_.trail()[followed_.size()];
    followed_.push_back(column_of(literal));
    columns_[followed_.back()].literals.push_back(literal);
    if (is_a_way(literal)) hold_specimen_to(literal);
  }
}

// Returns false when some part has none, after adding the lemma that says so.
bool PartSearch::find_specimens() {
  for (; !unsettled_.empty(); unsettled_.pop_back()) {
    Column& column = columns_[unsettled_.back()];
    if (column.specimen != nullptr || !inside_of(column)) continue;
    const auto answer = notebook_.ask(facts_of(column));
    if (const auto* lemma = std::get_if<LemmaId>(&answer)) {
      Literals clause;
      for (const Fact& fact : notebook_[*lemma].facts)
        clause.push_back(refutation_.literal({fact.term, !fact.inside, column.place}));
      refutation_.add(proof::rule::Use{*lemma, column.place}, std::move(clause), Watch::ForAWhile);
      return false;
    }
    column.specimen = std::get<const Specimen*>(answer);
  }
  return true;
}

bool PartSearch::take_a_way() {
  notebook_.meter().spend(1 + ways_.size() / 16);
  if (std::ranges::any_of(ways_, [&](Literal way) { return refutation_.is_true(way); })) return false;
  const Literal* open = std::ranges::find_if(ways_, [&](Literal way) { return !refutation_.is_false(way); });
  if (open == ways_.end()) return false;
  refutation_.decide(*open);
  return true;
}

std::optional<LemmaId> PartSearch::run(absl::FunctionRef<bool()> object) {
  while (refutation_.propagate()) {
    follow_trail();
    if (find_specimens() && !take_a_way() && !object()) return std::nullopt;
  }
  return notebook_.keep(refutation_.conclude());
}

}  // namespace roworacle::optimized::proofs
