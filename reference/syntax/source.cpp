#include "reference/syntax/source.h"

#include <fmt/format.h>

#include <algorithm>
#include <string_view>

#include "reference/syntax/unicode.h"

namespace roworacle {
namespace {

constexpr std::size_t kSourceBlock = 4096;
// How much of a long line is shown on each side of an error, in bytes.
constexpr std::size_t kContext = 100;

std::size_t count_lines(std::string_view text) { return static_cast<std::size_t>(std::ranges::count(text, '\n')); }

bool continues_character(char byte) { return (static_cast<unsigned char>(byte) & 0xC0) == 0x80; }

std::size_t start_of_line(std::string_view text, std::size_t offset) {
  const std::size_t newline = text.substr(0, offset).rfind('\n');
  return newline == std::string_view::npos ? 0 : newline + 1;
}

// Text that is safe on a terminal, and the cells that it takes there.
struct Shown {
  std::string text;
  std::size_t width = 0;
};

Shown show(std::string_view text) {
  Shown shown;
  while (!text.empty()) {
    const auto [code, length] = first_character(text);
    const char32_t safe = is_visible(code) ? code : is_blank(code) ? U' ' : U'\uFFFD';
    append_utf8(shown.text, safe);
    shown.width += width_of(safe);
    text.remove_prefix(length);
  }
  return shown;
}

std::string excerpt(std::string_view text, std::size_t begin, std::size_t end) {
  const std::size_t line_begin = start_of_line(text, begin);
  const std::size_t line_end = std::min(text.find('\n', begin), text.size());
  std::size_t first = begin - std::min(begin - line_begin, kContext);
  while (first > line_begin && first < begin && continues_character(text[first])) ++first;
  std::size_t last = std::min(line_end, begin + kContext);
  while (last < line_end && last > begin && continues_character(text[last])) --last;
  end = std::clamp(end, begin, last);

  const std::string_view cut = first > line_begin ? "..." : "";
  const Shown before = show(text.substr(first, begin - first));
  const Shown marked = show(text.substr(begin, end - begin));
  return fmt::format("  {}{}{}{}{}\n  {}^{}\n", cut, before.text, marked.text, show(text.substr(end, last - end)).text,
                     last < line_end ? "..." : "", std::string(cut.size() + before.width, ' '),
                     std::string(std::max<std::size_t>(marked.width, 1) - 1, '~'));
}

}  // namespace

std::shared_ptr<const Source> make_source(std::string name, std::string text) {
  std::vector<std::size_t> lines_before_block{0};
  for (std::size_t start = 0; start + kSourceBlock <= text.size(); start += kSourceBlock) {
    const std::string_view block = std::string_view(text).substr(start, kSourceBlock);
    lines_before_block.push_back(lines_before_block.back() + count_lines(block));
  }
  return std::make_shared<const Source>(Source{std::move(name), std::move(text), std::move(lines_before_block)});
}

Place place_of(const Source& source, std::size_t offset) {
  const std::string_view before = std::string_view(source.text).substr(0, offset);
  const std::size_t block = before.size() / kSourceBlock;
  Place place;
  place.line += block < source.lines_before_block.size()
                    ? source.lines_before_block[block] + count_lines(before.substr(block * kSourceBlock))
                    : count_lines(before);
  for (std::string_view line = before.substr(start_of_line(before, offset)); !line.empty(); ++place.column) {
    line.remove_prefix(first_character(line).length);
  }
  return place;
}

std::string render(const Diagnostic& diagnostic) {
  const auto& [source, begin, end] = diagnostic.span;
  if (!source) return fmt::format("error: {}\n", diagnostic.message);
  const Place place = place_of(*source, begin);
  return fmt::format("{}:{}:{}: error: {}\n{}", source->name, place.line, place.column, diagnostic.message,
                     excerpt(source->text, std::min(begin, source->text.size()), end));
}

}  // namespace roworacle
