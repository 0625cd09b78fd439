// Builds elements one choice at a time, depth first, and abandons a partial element in two cases.
//
// It is hopeless: even if each later coordinate did for each leaf the best that one of its choices does, a specimen
// would match the result. Or it is matched by an earlier partial element at the same coordinate: the same later
// choices were open to that one, and did at least as well there.
#include "reference/enumeration/assembly.h"

#include "reference/enumeration/pieces.h"
#include "reference/syntax/stack.h"

namespace roworacle::reference {
namespace {

// Forgetting a partial element only repeats work, and comparing with too many costs more than that.
constexpr std::size_t kMostPartialElements = 256;

class Assembly {
 public:
  Assembly(Position& position, const Element::Value& base, Allowance& allowance)
      : position_(position), base_(base), lasting_(allowance), passing_(allowance) {}

  void run(Bits passed, std::span<const Coordinate> coordinates) {
    for (const std::span<const Coordinate> group : {coordinates, std::span<const Coordinate>(position_.tags)}) {
      for (const Coordinate& coordinate : group) {
        if (coordinate.empty()) return;
        if (coordinate.size() > 1) {
          levels_.push_back({&coordinate, {}, {}});
          continue;
        }
        passed = with(passed, coordinate.front().passed);
        pieces_.push_back(&coordinate.front().piece);
      }
    }
    foresee();
    extend(0, passed);
  }

 private:
  struct Partial {
    Bits passed;
  };
  struct Level {
    const Coordinate* choices;
    // The most that this coordinate and the later ones can do, leaf by leaf.
    Bits best;
    std::vector<Partial> seen;
  };

  Bits with(const Bits& passed, const Bits& choice) const {
    passing_.spend(passed.steps());
    return merge(passed, choice, position_.circuit.outside_leaves());
  }

  void foresee() {
    for (std::size_t level = levels_.size(); level-- > 0;) {
      const Coordinate& choices = *levels_[level].choices;
      Bits best = choices.front().passed;
      passing_.allocate(best.bytes());
      for (const Choice& choice : choices) best |= choice.passed;
      levels_[level].best = level + 1 < levels_.size() ? with(best, levels_[level + 1].best) : best;
    }
  }

  void extend(std::size_t level, const Bits& passed) {
    const bool finished = level == levels_.size();
    const Bits hope = position_.circuit.evaluate(finished ? passed : with(passed, levels_[level].best), passing_);
    if (is_matched(hope, position_.kept, passing_)) return;
    if (finished) return keep(hope);
    if (!is_new(levels_[level].seen, passed)) return;

    require_stack();
    for (const Choice& choice : *levels_[level].choices) {
      const std::uint64_t version = position_.version;
      pieces_.push_back(&choice.piece);
      extend(level + 1, with(passed, choice.passed));
      pieces_.pop_back();
      if (position_.version != version && is_matched(hope, position_.kept, passing_)) return;
    }
  }

  bool is_new(std::vector<Partial>& seen, const Bits& passed) {
    if (is_matched(passed, seen, passing_)) return false;
    if (seen.size() == kMostPartialElements) {
      seen[forgotten_++ % kMostPartialElements] = {passed};
    } else {
      displace(seen, {passed}, passing_);
    }
    return true;
  }

  void keep(const Bits& passed) {
    lasting_.allocate(sizeof(Element) + pieces_.size() * sizeof(Piece));
    displace(position_.kept, {passed, element_from(base_, pieces_, position_, lasting_)}, lasting_);
    ++position_.version;
  }

  Position& position_;
  const Element::Value& base_;
  Allowance& lasting_;
  Allowance passing_;
  absl::InlinedVector<Level, 4> levels_;
  absl::InlinedVector<const Piece*, 8> pieces_;
  std::size_t forgotten_ = 0;
};

}  // namespace

void assemble(Position& position, const Element::Value& base, const Bits& start,
              std::span<const Coordinate> coordinates, Allowance& allowance) {
  Assembly(position, base, allowance).run(start, coordinates);
}

}  // namespace roworacle::reference
