// Moore's minimisation: terms start in one class for each outline, and a class splits while its members have operands
// in different classes.
#include "optimized/types/copies.h"

#include <absl/container/inlined_vector.h>
#include <absl/hash/hash.h>
#include <absl/types/span.h>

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
constexpr std::size_t kUsualVertices = 27;

using Numbers = absl::InlinedVector<std::uint32_t, 6>;

// What two rows, or two tuples, must have in common besides their operands.
bool have_same_keys(Term left, Term right) {
  if (const auto* tuple = left->as<Tuple>()) return tuple->tail.form == right->as<Tuple>()->tail.form;
  const Row* mine = row_of(left);
  const Row* theirs = row_of(right);
  return mine == nullptr ||
         (mine->tail.form == theirs->tail.form && mine->tail.variable == theirs->tail.variable &&
          mine->lacked == theirs->lacked &&
          std::ranges::equal(mine->fields, theirs->fields, {}, &Field::label, &Field::label) &&
          std::ranges::equal(mine->domains, theirs->domains, {}, &DomainField::domain, &DomainField::domain));
}

// A term with null for each recursive operand. One that is not recursive is its own only operand.
struct Outline {
  Term term;
  absl::Span<const Term> operands;

  bool operator==(const Outline& other) const {
    return term->form.index() == other.term->form.index() && term->recursive == other.term->recursive &&
           operands == other.operands && have_same_keys(term, other.term);
  }
  template <typename State>
  friend State AbslHashValue(State state, const Outline& outline) {
    if (const Row* row = row_of(outline.term)) {
      for (const Field& field : row->fields) state = State::combine(std::move(state), field.label);
      if (!row->tail.variable.empty()) state = State::combine(std::move(state), row->tail.variable);
    }
    state = State::combine_contiguous(std::move(state), outline.operands.data(), outline.operands.size());
    return State::combine(std::move(state), outline.term->form.index());
  }
};

// Its vertices are the recursive terms below some roots, unfolded.
class Refinement {
 public:
  // Returns false when there are too many.
  bool explore(std::span<const Term> roots) {
    places_.reserve(kUsualVertices);
    vertices_.reserve(kUsualVertices);
    for (const Term root : roots) {
      if (root->recursive) place_of(root);
    }
    // The list grows while it is walked.
    for (std::size_t next = 0; next != vertices_.size();) {
      if (places_.size() > kMostVisits / kFewestRounds) return false;
      const Term term = vertices_[next].term;
      for (const Term operand : term->recursive ? operands(term) : Operands{term}) {
        outlines_.push_back(operand->recursive ? nullptr : operand);
        if (operand->recursive) successors_.push_back(place_of(operand));
      }
      vertices_[next].outlines_end = static_cast<std::uint32_t>(outlines_.size());
      vertices_[next].successors_end = static_cast<std::uint32_t>(successors_.size());
      ++next;
    }
    return true;
  }

  void sort_by_outlines() {
    absl::flat_hash_map<Outline, std::uint32_t> numbers;
    classes_.reserve(vertices_.size());
    std::uint32_t begin = 0;
    for (const Vertex& vertex : vertices_) {
      const Outline outline{vertex.term, absl::MakeSpan(outlines_).subspan(begin, vertex.outlines_end - begin)};
      classes_.push_back(numbers.try_emplace(outline, numbers.size()).first->second);
      begin = vertex.outlines_end;
    }
    count_ = numbers.size();
  }

  // Whether any class was split. The members of a class that look like its first stay in it, so only the others are
  // hashed.
  bool refine() {
    constexpr auto kUnmet = std::numeric_limits<std::uint32_t>::max();
    if (count_ == classes_.size()) return false;
    const auto class_at = [&](std::uint32_t place) { return classes_[place]; };
    first_members_.assign(count_, kUnmet);
    absl::flat_hash_map<Numbers, std::uint32_t> split_off;
    finer_ = classes_;
    for (std::uint32_t i = 0; i < classes_.size(); ++i) {
      std::uint32_t& first = first_members_[classes_[i]];
      if (first == kUnmet) first = i;
      if (first == i || std::ranges::equal(successors_of(i), successors_of(first), {}, class_at, class_at)) continue;
      Numbers signature{classes_[i]};
      for (const std::uint32_t successor : successors_of(i)) signature.push_back(classes_[successor]);
      finer_[i] = split_off.try_emplace(std::move(signature), count_ + split_off.size()).first->second;
    }
    classes_.swap(finer_);
    count_ += split_off.size();
    return !split_off.empty();
  }

  std::size_t size() const { return places_.size(); }

  Originals originals() const {
    std::vector<Term> by_class(count_);
    for (const auto& [recursion, place] : recursions_) {
      if (by_class[classes_[place]] == nullptr) by_class[classes_[place]] = recursion;
    }
    Originals originals;
    const auto add = [&](Term term, std::size_t place) {
      Term& original = by_class[classes_[place]];
      if (original == nullptr) original = term;
      if (term != original && term->recursive) originals.emplace(term, original);
    };
    for (const auto& [recursion, place] : recursions_) add(recursion, place);
    for (std::size_t place = 0; place < vertices_.size(); ++place) add(vertices_[place].term, place);
    return originals;
  }

 private:
  // Its stretches of `outlines_` and `successors_` begin where those of the vertex before it end.
  struct Vertex {
    Term term;
    std::uint32_t outlines_end = 0;
    std::uint32_t successors_end = 0;
  };

  // A Recursion has the place of its body.
  std::uint32_t place_of(Term term) {
    if (const auto known = places_.find(term); known != places_.end()) return known->second;
    const auto [entry, is_new] = places_.try_emplace(unfolded(term), vertices_.size());
    const std::uint32_t place = entry->second;
    if (is_new) vertices_.push_back({entry->first});
    for (; term->is<Recursion>() && places_.emplace(term, place).second; term = term->as<Recursion>()->body) {
      recursions_.emplace_back(term, place);
    }
    return place;
  }

  absl::Span<const std::uint32_t> successors_of(std::uint32_t place) const {
    const std::uint32_t begin = place == 0 ? 0 : vertices_[place - 1].successors_end;
    return {successors_.data() + begin, vertices_[place].successors_end - begin};
  }

  absl::flat_hash_map<Term, std::uint32_t> places_;
  std::vector<Vertex> vertices_;
  absl::InlinedVector<std::pair<Term, std::uint32_t>, 8> recursions_;
  absl::InlinedVector<Term, 64> outlines_;
  absl::InlinedVector<std::uint32_t, 64> successors_;
  // By place.
  std::vector<std::uint32_t> classes_;
  std::size_t count_ = 0;
  // Kept from round to round for their capacity.
  std::vector<std::uint32_t> finer_;
  std::vector<std::uint32_t> first_members_;
};

}  // namespace

Originals find_originals(std::span<const Term> roots, const Meter& meter) {
  if (std::ranges::none_of(roots, &Node::recursive)) return {};
  Refinement refinement;
  const bool is_small = refinement.explore(roots);
  meter.spend(refinement.size());
  if (!is_small) return {};
  refinement.sort_by_outlines();
  for (std::size_t visits = 0; refinement.refine(); visits += refinement.size()) {
    meter.spend(refinement.size());
    if (visits > kMostVisits) return {};
  }
  return refinement.originals();
}

}  // namespace roworacle::optimized
