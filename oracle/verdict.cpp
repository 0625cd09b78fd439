#include "oracle/verdict.h"

#include <array>

namespace roworacle {

std::string_view name_of(Evidence evidence) {
  constexpr std::array<std::string_view, 4> kNames{"none", "bounded", "exhaustive", "witness"};
  return kNames.at(static_cast<std::size_t>(evidence));
}

std::string_view name_of(Status status) {
  constexpr std::array<std::string_view, 4> kNames{"ok", "unexpected", "disagreement", "unknown"};
  return kNames.at(static_cast<std::size_t>(status));
}

std::string_view name_of(Mistake mistake) {
  constexpr std::array<std::string_view, 4> kNames{"none", "unsound", "incomplete", "bad-evidence"};
  return kNames.at(static_cast<std::size_t>(mistake));
}

}  // namespace roworacle
