#include "reference/syntax/reader/encoding.h"

#include <algorithm>
#include <array>
#include <string_view>

#include "reference/syntax/reader/lexer.h"
#include "reference/syntax/unicode.h"

namespace roworacle::reader {
namespace {

using namespace std::string_view_literals;

struct WideEncoding {
  std::string_view mark;
  bool big_endian;

  std::size_t width() const { return mark.size(); }

  char32_t unit(std::string_view bytes, std::size_t at) const {
    char32_t unit = 0;
    for (std::size_t i = 0; i < width(); ++i) {
      unit = unit << 8 | static_cast<unsigned char>(bytes[at + (big_endian ? i : width() - 1 - i)]);
    }
    return unit;
  }
};

// UTF-32 comes first, because one of its marks starts with one of UTF-16's.
constexpr std::array kWideEncodings{WideEncoding{"\xFF\xFE\0\0"sv, false}, WideEncoding{"\0\0\xFE\xFF"sv, true},
                                    WideEncoding{"\xFF\xFE"sv, false}, WideEncoding{"\xFE\xFF"sv, true}};

// Without a mark, wide text shows by its ASCII characters, of which every statement has several: all the bytes of
// such a unit but one are zero, and UTF-8 text has no zeros.
const WideEncoding* guess_wide_encoding(std::string_view bytes) {
  constexpr std::size_t kSample = 1 << 16;
  bytes = bytes.substr(0, kSample);
  if (bytes.find('\0') == std::string_view::npos) return nullptr;
  const WideEncoding* best = nullptr;
  std::size_t most = std::max<std::size_t>(bytes.size() / 8, 4);
  for (const WideEncoding& encoding : kWideEncodings) {
    std::size_t explained = 0;
    for (std::size_t at = 0; at + encoding.width() <= bytes.size(); at += encoding.width()) {
      const char32_t unit = encoding.unit(bytes, at);
      if (unit > 0 && unit < 0x80) explained += encoding.width();
    }
    if (explained > most) {
      best = &encoding;
      most = explained;
    }
  }
  return best;
}

const WideEncoding* wide_encoding_of(std::string_view bytes) {
  for (const WideEncoding& encoding : kWideEncodings) {
    if (bytes.starts_with(encoding.mark)) return &encoding;
  }
  return guess_wide_encoding(bytes);
}

std::string narrowed(std::string_view bytes, const WideEncoding& encoding) {
  constexpr char kUndecodable = '\xFF';
  const std::size_t width = encoding.width();
  std::string text;
  text.reserve(bytes.size() / width);
  std::size_t at = 0;
  for (; at + width <= bytes.size(); at += width) {
    char32_t code = encoding.unit(bytes, at);
    if (is_high_surrogate(code) && at + 2 * width <= bytes.size() &&
        is_low_surrogate(encoding.unit(bytes, at + width))) {
      at += width;
      code = from_surrogates(code, encoding.unit(bytes, at));
    }
    if (is_high_surrogate(code) || is_low_surrogate(code) || code > 0x10FFFF) {
      text += kUndecodable;
    } else {
      append_utf8(text, code);
    }
  }
  if (at < bytes.size()) text += kUndecodable;
  return text;
}

void unify_line_ends(std::string& text) {
  std::size_t kept = text.find('\r');
  if (kept == std::string::npos) return;
  for (std::size_t at = kept; at < text.size(); ++at) {
    if (text[at] == '\r' && text[at + 1] == '\n') continue;
    text[kept++] = text[at] == '\r' ? '\n' : text[at];
  }
  text.resize(kept);
}

// Composing makes no quote and no `#`, so the lexer finds the same strings before and after.
std::string composed_outside_quotes(std::string_view line) {
  std::string result = composed(line);
  if (result == line) return result;
  result.clear();
  const char* const end = line.data() + line.size();
  const char* done = line.data();
  for (Token token = first_token(line); token.type != Token::Type::End;) {
    const char* const after = token.text.data() + token.text.size();
    if (token.type == Token::Type::String && !is_ascii(token.text)) {
      result.append(composed({done, token.text.data()})).append(token.text);
      done = after;
    }
    token = first_token({after, end});
  }
  return result.append(composed({done, end}));
}

// No string and no comment goes past the end of its line.
std::string composed_by_lines(std::string_view text) {
  std::string result;
  result.reserve(text.size());
  while (!text.empty()) {
    const std::string_view line = text.substr(0, std::min(text.find('\n'), text.size() - 1) + 1);
    text.remove_prefix(line.size());
    if (is_ascii(line)) {
      result += line;
    } else {
      result += composed_outside_quotes(line);
    }
  }
  return result;
}

}  // namespace

std::string decode(std::string bytes) {
  constexpr std::string_view kMark = "\xEF\xBB\xBF";
  if (const WideEncoding* encoding = wide_encoding_of(bytes)) bytes = narrowed(bytes, *encoding);
  if (bytes.starts_with(kMark)) bytes.erase(0, kMark.size());
  unify_line_ends(bytes);
  if (is_ascii(bytes)) return bytes;
  return composed_by_lines(bytes);
}

}  // namespace roworacle::reader
