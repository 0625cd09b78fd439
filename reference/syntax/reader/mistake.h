// How the stages of the reader give up on a statement.
#pragma once

#include <fmt/core.h>

#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace roworacle::reader {

struct Mistake {
  // A part of the source's text.
  std::string_view where;
  std::string message;
  // The text may well be right: it is only more than the reader takes.
  bool past_limit = false;
};

[[noreturn]] void throw_mistake(std::string_view where, fmt::string_view format, fmt::format_args arguments);

template <typename... Arguments>
[[noreturn]] void fail(std::string_view where, fmt::format_string<Arguments...> format, Arguments&&... arguments) {
  throw_mistake(where, format, fmt::make_format_args(arguments...));
}

template <typename... Arguments>
[[noreturn]] void fail_at_limit(std::string_view where, fmt::format_string<Arguments...> format,
                                Arguments&&... arguments) {
  throw Mistake{where, fmt::format(format, std::forward<Arguments>(arguments)...), true};
}

// For a `lower` or an `upper` that is used as a type.
[[noreturn]] void fail_nested_bound(std::string_view keyword);

// In backquotes, and cut down when long.
std::string cite(std::string_view text);

// "; did you mean `x`?" for the candidate nearest to a misspelt name, or nothing when none is near.
std::string suggestion(std::string_view name, const std::vector<std::string_view>& candidates);

}  // namespace roworacle::reader
