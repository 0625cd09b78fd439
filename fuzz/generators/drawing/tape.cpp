#include "fuzz/generators/drawing/tape.h"

#include <algorithm>
#include <utility>

namespace roworacle::fuzz {
namespace {

class Recorder final : public Choices {
 public:
  Recorder(Choices& source, Tape& tape) : source_(source), tape_(tape) {}
  std::uint32_t below(std::uint32_t bound) override { return tape_.emplace_back(source_.below(bound)); }

 private:
  Choices& source_;
  Tape& tape_;
};

bool is_simpler(const Tape& left, const Tape& right) {
  return left.size() != right.size() ? left.size() < right.size() : left < right;
}

}  // namespace

std::uint32_t TapeChoices::below(std::uint32_t bound) {
  return next_ < tape_.size() ? std::min(tape_[next_++], bound - 1) : 0;
}

Tape record_tape(const std::function<void(Choices&)>& draw, Choices& source) {
  Tape tape;
  Recorder recorder(source, tape);
  draw(recorder);
  while (!tape.empty() && tape.back() == 0) tape.pop_back();
  return tape;
}

SimplerTapes::SimplerTapes(std::function<void(Choices&)> draw, Tape tape)
    : draw_(std::move(draw)), tape_(std::move(tape)), run_((tape_.size() + 1) / 2) {}

std::optional<Tape> SimplerTapes::next() {
  while (run_ > 0) {
    if (first_ >= tape_.size()) {
      first_ = 0;
      run_ /= 2;
      continue;
    }
    const Tape edited = next_edit();
    TapeChoices choices(edited);
    Tape played = record_tape(draw_, choices);
    if (is_simpler(played, tape_)) return played;
  }
  return std::nullopt;
}

void SimplerTapes::adopt(Tape tape) { tape_ = std::move(tape); }

Tape SimplerTapes::next_edit() {
  Tape edited = tape_;
  const auto begin = edited.begin() + static_cast<std::ptrdiff_t>(first_);
  const auto end = begin + static_cast<std::ptrdiff_t>(std::min(run_, tape_.size() - first_));
  if (zeroing_) {
    std::fill(begin, end, 0);
    first_ += run_;
  } else {
    edited.erase(begin, end);
  }
  zeroing_ = !zeroing_;
  return edited;
}

}  // namespace roworacle::fuzz
