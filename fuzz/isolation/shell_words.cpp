#include "fuzz/isolation/shell_words.h"

#include <algorithm>
#include <cstddef>
#include <stdexcept>
#include <utility>

namespace roworacle::fuzz {
namespace {

bool is_among(char byte, std::string_view bytes) { return bytes.find(byte) != std::string_view::npos; }

[[noreturn]] void refuse_operator(char byte) {
  throw std::invalid_argument(std::string("no shell runs it, so `") + byte +
                              "` has no meaning. Quote it, or use sh -c '...'");
}

// Takes the text after an opening quote, up to and with the closing one.
std::string take_quoted(std::string_view& rest, char quote) {
  std::string text;
  for (std::size_t at = 0; at < rest.size(); ++at) {
    if (rest[at] == quote) {
      rest.remove_prefix(at + 1);
      return text;
    }
    if (quote == '"' && is_among(rest[at], "$`")) refuse_operator(rest[at]);
    const bool escapes = quote == '"' && rest[at] == '\\' && at + 1 < rest.size() && is_among(rest[at + 1], "$`\"\\\n");
    if (!escapes || rest[++at] != '\n') text += rest[at];
  }
  throw std::invalid_argument(std::string("a ") + quote + " is never closed");
}

}  // namespace

std::string quote_for_shell(const CommandLine& command) {
  constexpr std::string_view kPlain = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789%+,-./:=@_";
  std::string text;
  for (const std::string& word : command) {
    if (!text.empty()) text += ' ';
    if (!word.empty() && word.find_first_not_of(kPlain) == std::string::npos) {
      text += word;
      continue;
    }
    text += '\'';
    for (const char byte : word) text += byte == '\'' ? std::string(R"('\'')") : std::string(1, byte);
    text += '\'';
  }
  return text;
}

CommandLine split_into_words(std::string_view line) {
  CommandLine words;
  bool is_in_word = false;
  const auto append = [&](std::string_view text) {
    if (!std::exchange(is_in_word, true)) words.emplace_back();
    words.back() += text;
  };
  while (!line.empty()) {
    const std::string_view first = line.substr(0, 1);
    const char byte = line.front();
    line.remove_prefix(1);
    if (is_among(byte, " \t\n")) {
      is_in_word = false;
    } else if (byte == '#' && !is_in_word) {
      line.remove_prefix(std::min(line.find('\n'), line.size()));
    } else if (is_among(byte, "'\"")) {
      append(take_quoted(line, byte));
    } else if (byte == '\\' && !line.empty()) {
      if (line.front() != '\n') append(line.substr(0, 1));
      line.remove_prefix(1);
    } else if (is_among(byte, "|&;<>()$`")) {
      refuse_operator(byte);
    } else {
      append(first);
    }
  }
  return words;
}

}  // namespace roworacle::fuzz
