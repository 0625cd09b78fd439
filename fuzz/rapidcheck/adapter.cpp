#include "fuzz/rapidcheck/adapter.h"

#include <optional>
#include <utility>

#include "reference/syntax/printer.h"

namespace roworacle::fuzz {
namespace {

// SimplerTapes, as RapidCheck wants a sequence.
struct TapeSequence {
  rc::Maybe<Tape> operator()() {
    std::optional<Tape> tape = simpler.next();
    return tape ? rc::Maybe<Tape>(std::move(*tape)) : rc::Nothing;
  }
  SimplerTapes simpler;
};

}  // namespace

rc::Gen<Tape> tapes(std::function<void(Choices&)> draw) {
  return [draw = std::move(draw)](const rc::Random& random, int /*size*/) {
    SeededChoices source(rc::Random(random).next());
    return rc::shrinkable::shrinkRecur(record_tape(draw, source), [draw](const Tape& tape) {
      return rc::makeSeq<TapeSequence>(TapeSequence{{draw, tape}});
    });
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
