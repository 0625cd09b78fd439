// Grows the specimens of a position, and of the positions below it, until no element of any size would add to them.
#pragma once

#include <deque>
#include <span>

#include "reference/enumeration/position.h"

namespace roworacle::reference {

// Every member may throw OutOfBudget, after which the object is of no more use.
class Rounds {
 public:
  // Starts with the constants.
  Rounds(std::span<const Test> tests, const Kind& kind, Budget& budget);

  const Position& top() const { return positions_.front(); }
  // Whether every element of the kind is matched by a specimen of the top.
  bool finished() const { return top().depth == Position::kEveryDepth; }
  void run_round();

 private:
  // The tests are sorted by address, which serves to find a position and never orders any work.
  using Key = std::pair<Sort, absl::InlinedVector<Test, 4>>;

  Position& add_position(std::span<const Test> tests, const Kind& kind);
  void place(Part& part);
  void grow(Position& position, std::size_t horizon);
  int grow(Position& position, Shape& shape, std::size_t horizon);
  void build(Position& position, const Shape& shape);

  Allowance allowance_;
  // The tests that the productions make.
  Terms terms_;
  std::deque<Position> positions_;
  absl::flat_hash_map<Key, Position*> known_;
  std::uint64_t round_ = 0;
  // How many positions deep the round goes.
  std::size_t horizon_ = 1;
  // Whether the round has kept no specimen and has not met its horizon.
  bool quiet_ = false;
};

}  // namespace roworacle::reference
