#include "fuzz/reports/markdown.h"

#include <algorithm>
#include <cctype>
#include <cstddef>

#include "oracle/output/text.h"

namespace roworacle::fuzz {
namespace {

// UTF-8, with a space for each control character that is not kept.
std::string printable(std::string_view text, std::string_view kept) {
  std::string result;
  while (!text.empty()) {
    const std::string_view character = leading_character(text);
    const bool is_dropped = is_control_byte(text.front()) && kept.find(text.front()) == std::string_view::npos;
    result += character.empty() ? kReplacementCharacter : is_dropped ? " " : character;
    text.remove_prefix(std::max<std::size_t>(character.size(), 1));
  }
  return result;
}

// Nothing in the text can close it.
std::string fence_for(std::string_view text, std::size_t least) {
  std::size_t run = 0;
  for (const char byte : text) {
    run = byte == '`' ? run + 1 : 0;
    least = std::max(least, run + 1);
  }
  return std::string(least, '`');
}

}  // namespace

std::string markdown_words(std::string_view text) {
  const auto is_plain = [](char byte) {
    return std::isalnum(static_cast<unsigned char>(byte)) != 0 ||
           std::string_view(" .,+-()").find(byte) != std::string_view::npos;
  };
  return std::ranges::all_of(text, is_plain) ? std::string(text) : markdown_code(text);
}

std::string markdown_code(std::string_view text) {
  const std::string fence = fence_for(text, 1);
  const std::string padding = fence.size() > 1 ? " " : "";
  return fence + padding + printable(text, "") + padding + fence;
}

std::string markdown_block(std::string_view text) {
  const std::string fence = fence_for(text, 3);
  return fence + "\n" + printable(text.substr(0, text.find_last_not_of("\r\n") + 1), "\n\t") + "\n" + fence + "\n";
}

}  // namespace roworacle::fuzz
