// Somebody else's text inside Markdown, where it stays text.
#pragma once

#include <string>
#include <string_view>

namespace roworacle::fuzz {

// Within a line. It is code unless it is only words and numbers.
std::string markdown_words(std::string_view text);
std::string markdown_code(std::string_view text);

// Whole lines.
std::string markdown_block(std::string_view text);

}  // namespace roworacle::fuzz
