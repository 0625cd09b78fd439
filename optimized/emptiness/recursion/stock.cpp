#include "optimized/emptiness/recursion/stock.h"

#include <algorithm>

#include "optimized/emptiness/emptiness.h"

namespace roworacle::optimized {
namespace {

using Status = Emptiness::Status;

// A cover that needs n literals would be learned in n conjectures. So one that needs more than these takes all.
constexpr std::size_t kMostLiteralsChosen = 8;
constexpr std::size_t kBytesPerEntry = 96;

}  // namespace

Stock::Stock(Emptiness& emptiness, Type anchor) : emptiness_(emptiness), anchor_(anchor), conjectures_{{{}, anchor}} {
  emptiness.store().meter().retain(sizeof(Stock) + kBytesPerEntry);
}

void Stock::refresh() {
  emptiness_.store().meter().spend(1 + conjectures_.size() / 8);
  const auto has_fallen = [&](const Conjecture& conjecture) {
    return emptiness_.status(conjecture.type) == Status::Inhabited;
  };
  for (auto fallen = std::ranges::find_if(conjectures_, has_fallen); fallen != conjectures_.end();
       fallen = std::ranges::find_if(conjectures_, has_fallen)) {
    specimens_.push_back(emptiness_.found_in(fallen->type));
    conjectures_.erase(fallen);
    // Others fall with it, and need no specimen of their own. The budget may end here, so they go one at a time.
    for (std::size_t i = conjectures_.size(); i-- > 0;) {
      if (!holds(conjectures_[i], size() - 1)) continue;
      emptiness_.record(conjectures_[i].type, specimens_.back());
      conjectures_.erase(conjectures_.begin() + static_cast<std::ptrdiff_t>(i));
    }
  }
}

bool Stock::holds(const Conjecture& conjecture, std::size_t place) {
  return emptiness_.status(conjecture.type) != Status::Empty &&
         std::ranges::all_of(conjecture.literals, [&](Type literal) { return inside(literal).contains(place); });
}

const SampleSet& Stock::inside(Type literal) {
  const auto [entry, is_new] = insides_.try_emplace(literal);
  SampleSet& set = entry->second;
  Meter& meter = emptiness_.store().meter();
  if (is_new) meter.retain(kBytesPerEntry);
  meter.spend(1 + size() - set.size());
  while (set.size() < size()) set.push_back(emptiness_.specimens().belongs(specimens_[set.size()], literal));
  return set;
}

Stock::Conjecture Stock::explain(absl::Span<const Type> literals) {
  if (const Conjecture* earlier = earlier_one(literals)) return *earlier;
  Store& store = emptiness_.store();
  Types chosen = enough_of(literals);
  std::ranges::sort(chosen);
  Types operands = chosen;
  operands.push_back(anchor_);
  const Type type = store.meet_all(absl::MakeSpan(operands));
  store.meter().retain(kBytesPerEntry + chosen.size() * sizeof(Type));
  return conjectures_.emplace_back(std::move(chosen), type);
}

const Stock::Conjecture* Stock::earlier_one(absl::Span<const Type> literals) const {
  Types sorted(literals.begin(), literals.end());
  std::ranges::sort(sorted);
  emptiness_.store().meter().spend(sorted.size() / 4 + conjectures_.size() / 4);
  const auto earlier = std::ranges::find_if(conjectures_, [&](const Conjecture& conjecture) {
    return std::ranges::all_of(conjecture.literals, [&](Type one) { return std::ranges::binary_search(sorted, one); });
  });
  return earlier != conjectures_.end() ? &*earlier : nullptr;
}

// The greedy set cover.
Types Stock::enough_of(absl::Span<const Type> literals) {
  Types chosen;
  for (SampleSet left = SampleSet::all_of(size()); !left.empty();) {
    if (chosen.size() == kMostLiteralsChosen) return {literals.begin(), literals.end()};
    chosen.push_back(std::ranges::min(literals, {}, [&](Type literal) { return left.count_in(inside(literal)); }));
    left.keep(inside(chosen.back()));
  }
  return chosen;
}

}  // namespace roworacle::optimized
