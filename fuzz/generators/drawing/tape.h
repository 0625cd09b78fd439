// Recorded choices. A generator that runs on an edited tape keeps all its promises, which editing its result would not.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <vector>

#include "fuzz/generators/drawing/choices.h"

namespace roworacle::fuzz {

// The choices that one run of a generator made.
using Tape = std::vector<std::uint32_t>;

// Plays a tape back. A choice that is too great is cut down, and past the end every choice is 0.
class TapeChoices final : public Choices {
 public:
  explicit TapeChoices(const Tape& tape) : tape_(tape) {}
  std::uint32_t below(std::uint32_t bound) override;

 private:
  const Tape& tape_;
  std::size_t next_ = 0;
};

// Runs `draw` on the source.
Tape record_tape(const std::function<void(Choices&)>& draw, Choices& source);

// For runs of half the tape, then a quarter, down to one choice: the tape without the run, and with zeros in its place.
// Each is recorded anew, so that it holds just the choices that the generator asks for.
class SimplerTapes {
 public:
  SimplerTapes(std::function<void(Choices&)> draw, Tape tape);

  std::optional<Tape> next();
  // Goes on from the same place of a simpler tape.
  void adopt(Tape tape);

 private:
  Tape next_edit();

  std::function<void(Choices&)> draw_;
  Tape tape_;
  std::size_t run_;
  std::size_t first_ = 0;
  bool zeroing_ = false;
};

}  // namespace roworacle::fuzz
