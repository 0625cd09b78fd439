#include "optimized/proofs/part_search.h"

#include <algorithm>
#include <utility>

namespace roworacle::optimized::proofs {
namespace {

constexpr std::size_t kManyFacts = 64;

}  // namespace

void PartSearch::require(proof::Step step, absl::Span<const Fact> supposed, absl::Span<const Fact> ways, Watch watch) {
  ways_.clear();
  for (const Fact& way : ways) ways_.push_back(refutation_.literal(way));
  for (const Literal way : ways_) {
    if (is_a_way(way)) continue;
    if (way >= is_a_way_.size()) is_a_way_.resize(2 * (std::size_t{way} + 1));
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

const PartSearch::Column* PartSearch::column_at(PlaceId place) const {
  const auto number = column_numbers_.find(place);
  return number != column_numbers_.end() ? &columns_[number->second] : nullptr;
}

std::optional<Fact> PartSearch::inside_at(PlaceId place) const {
  const Column* column = column_at(place);
  return column != nullptr ? inside_of(*column) : std::nullopt;
}

const Specimen* PartSearch::specimen_at(PlaceId place) const {
  const Column* column = column_at(place);
  return column != nullptr ? column->specimen : nullptr;
}

bool PartSearch::is_put_off(const Column& column) {
  return column.specimen == nullptr && column.literals.size() >= kManyFacts &&
         column.literals.size() < column.put_off_below;
}

bool PartSearch::is_put_off(PlaceId place) const {
  const Column* column = column_at(place);
  return column != nullptr && is_put_off(*column);
}

bool PartSearch::has(const Fact& fact, Type type) const {
  const Column* column = column_at(fact.place);
  if (column != nullptr && is_put_off(*column)) return refutation_.is_true(fact);
  const Specimen* part = column != nullptr ? column->specimen : nullptr;
  if (part == nullptr && notebook_.places()[fact.place].form == proof::Place::Form::Label)
    part = notebook_.specimens().absent();
  return (part != nullptr && notebook_.specimens().belongs(part, type)) == fact.inside;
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
  const Specimen* specimen = specimen_at(fact.place);
  if (specimen != nullptr && notebook_.specimens().belongs(specimen, notebook_.type_of(fact))) return;
  unsettled_.push_back(column_of(way));
  columns_[unsettled_.back()].specimen = nullptr;
}

void PartSearch::follow_trail() {
  for (const std::size_t intact = refutation_.take_intact(); followed_.size() > intact; followed_.pop_back()) {
    Column& column = columns_[followed_.back()];
    if (is_put_off(column)) unsettled_.push_back(followed_.back());
    column.literals.pop_back();
    if (!inside_of(column)) column.specimen = nullptr;
  }
  while (followed_.size() < refutation_.trail().size()) {
    const Literal literal = refutation_.trail()[followed_.size()];
    followed_.push_back(column_of(literal));
    columns_[followed_.back()].literals.push_back(literal);
    if (is_a_way(literal) || columns_[followed_.back()].specimen == nullptr) hold_specimen_to(literal);
  }
}

// Returns false when some part has none, after adding the lemma that says so.
bool PartSearch::find_specimens() {
  for (; !unsettled_.empty(); unsettled_.pop_back()) {
    Column& column = columns_[unsettled_.back()];
    if (column.specimen != nullptr || is_put_off(column) || !inside_of(column)) continue;
    const auto answer = notebook_.ask(facts_of(column));
    if (const auto* lemma = std::get_if<LemmaId>(&answer)) {
      Literals clause;
      for (const Fact& fact : notebook_[*lemma].facts)
        clause.push_back(refutation_.literal({fact.term, !fact.inside, column.place}));
      refutation_.add(proof::rule::Use{*lemma, column.place}, std::move(clause), Watch::ForAWhile);
      return false;
    }
    column.specimen = std::get<const Specimen*>(answer);
    column.put_off_below = column.literals.size() + column.literals.size() / 2;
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

// Returns false if no part was put off.
bool PartSearch::stop_putting_off() {
  for (std::uint32_t number = 0; number < columns_.size(); ++number) {
    if (!is_put_off(columns_[number])) continue;
    columns_[number].put_off_below = 0;
    unsettled_.push_back(number);
  }
  return !unsettled_.empty();
}

std::optional<LemmaId> PartSearch::run(absl::FunctionRef<bool()> object) {
  while (refutation_.propagate()) {
    follow_trail();
    if (find_specimens() && !take_a_way() && !object() && !stop_putting_off()) return std::nullopt;
  }
  return notebook_.keep(refutation_.conclude());
}

}  // namespace roworacle::optimized::proofs
