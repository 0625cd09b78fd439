#include "fuzz/rapidcheck/adapter.h"

#include <algorithm>
#include <utility>

#include "reference/syntax/printer.h"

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

Tape record(const std::function<void(Choices&)>& draw, Choices& source) {
  Tape tape;
  Recorder recorder(source, tape);
  draw(recorder);
  while (!tape.empty() && tape.back() == 0) tape.pop_back();
  return tape;
}

bool is_simpler(const Tape& left, const Tape& right) {
  return left.size() != right.size() ? left.size() < right.size() : left < right;
}

// For runs of half the tape, then a quarter, down to one choice: the tape without the run, and with zeros in its place.
// Each is recorded anew, so that it holds just the choices that the generator asks for.
class SimplerTapes {
 public:
  SimplerTapes(std::function<void(Choices&)> draw, Tape tape)
      : draw_(std::move(draw)), tape_(std::move(tape)), run_((tape_.size() + 1) / 2) {}

  rc::Maybe<Tape> operator()() {
    while (run_ > 0) {
      const Tape edited = next_edit();
      TapeChoices choices(edited);
      Tape played = record(draw_, choices);
      if (is_simpler(played, tape_)) return played;
    }
    return rc::Nothing;
  }

 private:
  Tape next_edit() {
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
    if (first_ >= tape_.size()) {
      first_ = 0;
      run_ /= 2;
    }
    return edited;
  }

  std::function<void(Choices&)> draw_;
  Tape tape_;
  std::size_t run_;
  std::size_t first_ = 0;
  bool zeroing_ = false;
};

}  // namespace

std::uint32_t TapeChoices::below(std::uint32_t bound) {
  return next_ < tape_.size() ? std::min(tape_[next_++], bound - 1) : 0;
}

rc::Gen<Tape> tapes(std::function<void(Choices&)> draw) {
  return [draw = std::move(draw)](const rc::Random& random, int /*size*/) {
    SeededChoices source(rc::Random(random).next());
    return rc::shrinkable::shrinkRecur(record(draw, source),
                                       [draw](const Tape& tape) { return rc::makeSeq<SimplerTapes>(draw, tape); });
  };
}

rc::Gen<Case> cases(const Scope& scope) {
  return drawn_by([scope](Choices& choices) { return generate_case(choices, scope); });
}

void showValue(const Case& shown, std::ostream& out) {
  out << print_statements(shown.query);
  if (shown.planted) out << "# planted: " << print(*shown.planted) << '\n';
}

}  // namespace roworacle::fuzz
