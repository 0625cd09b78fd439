// Moore's minimisation: terms start in one class for each outline, and a class splits while its members have operands
// in different classes.
#include "optimized/types/copies.h"

#include <absl/container/flat_hash_set.h>
#include <absl/container/inlined_vector.h>

#include <algorithm>
#include <cstdint>
#include <limits>
#include <utility>
#include <vector>

#include "reference/syntax/traversal.h"

namespace roworacle::optimized {
namespace {

// A ring needs as many rounds as it has stops, and gains nothing from them.
constexpr std::size_t kMostVisits = 50'000;
constexpr std::size_t kFewestRounds = 4;

using Numbers = absl::InlinedVector<std::uint32_t, 6>;

class Refinement {
 public:
  // `terms` holds every recursive operand of each, unfolded.
  explicit Refinement(const std::vector<Term>& terms) {
    places_.reserve(terms.size());
    successors_.reserve(terms.size());
    for (const Term term : terms) places_.emplace(term, places_.size());
    Terms outlines;
    const Term hole = outlines.declare_recursion();
    absl::flat_hash_map<Term, std::uint32_t> numbers;
    for (const Term term : terms) {
      Operands outline = operands(term);
      Numbers& successors = successors_.emplace_back();
      for (Term& operand : outline) {
        if (!operand->recursive) continue;
        successors.push_back(places_.at(unfolded(operand)));
        operand = hole;
      }
      classes_.push_back(numbers.try_emplace(with_operands(outlines, term, outline), numbers.size()).first->second);
    }
    count_ = numbers.size();
  }

  // Whether any class was split. The members of a class that look like its first stay in it, so only the others are
  // hashed.
  bool refine() {
    constexpr auto kUnmet = std::numeric_limits<std::uint32_t>::max();
    const auto class_at = [&](std::uint32_t place) { return classes_[place]; };
    std::vector<std::uint32_t> first_members(count_, kUnmet);
    absl::flat_hash_map<Numbers, std::uint32_t> split_off;
    std::vector<std::uint32_t> finer = classes_;
    for (std::uint32_t i = 0; i < classes_.size(); ++i) {
      std::uint32_t& first = first_members[classes_[i]];
      if (first == kUnmet) first = i;
      if (std::ranges::equal(successors_[i], successors_[first], {}, class_at, class_at)) continue;
      Numbers signature{classes_[i]};
      for (const std::uint32_t successor : successors_[i]) signature.push_back(classes_[successor]);
      finer[i] = split_off.try_emplace(std::move(signature), count_ + split_off.size()).first->second;
    }
    classes_ = std::move(finer);
    count_ += split_off.size();
    return !split_off.empty();
  }

  std::size_t count() const { return count_; }
  std::uint32_t class_of(Term term) const { return classes_[places_.at(unfolded(term))]; }

 private:
  absl::flat_hash_map<Term, std::uint32_t> places_;
  // By place.
  std::vector<Numbers> successors_;
  std::vector<std::uint32_t> classes_;
  std::size_t count_ = 0;
};

}  // namespace

Originals find_originals(std::span<const Term> roots, const Meter& meter) {
  if (std::ranges::none_of(roots, &Node::recursive)) return {};
  std::vector<Term> recursive = subterms(roots, [](Term term) { return term->recursive; });
  std::erase_if(recursive, [](Term term) { return !term->recursive; });
  meter.spend(recursive.size());
  if (recursive.size() > kMostVisits / kFewestRounds) return {};

  std::vector<Term> bodies;
  absl::flat_hash_set<Term> seen;
  for (const Term term : recursive) {
    if (seen.insert(unfolded(term)).second) bodies.push_back(unfolded(term));
  }
  Refinement refinement(bodies);
  for (std::size_t visits = 0; refinement.refine(); visits += recursive.size()) {
    meter.spend(recursive.size());
    if (visits > kMostVisits) return {};
  }

  std::vector<Term> by_class(refinement.count());
  for (const Term term : recursive) {
    Term& original = by_class[refinement.class_of(term)];
    if (original == nullptr || (term->is<Recursion>() && !original->is<Recursion>())) original = term;
  }
  Originals originals;
  for (const Term term : recursive) originals.emplace(term, by_class[refinement.class_of(term)]);
  return originals;
}

}  // namespace roworacle::optimized
