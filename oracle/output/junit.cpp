#include "oracle/output/junit.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <map>
#include <set>
#include <sstream>
#include <utility>

#include "oracle/output/text.h"

namespace roworacle {
namespace {

// By outcome.
constexpr std::array<std::string_view, 4> kTags{"", "failure", "error", "skipped"};

std::string_view spelling_in_xml(std::string_view character) {
  if (character.size() != 1) {
    const bool forbidden = character.empty() || character == "\xEF\xBF\xBE" || character == "\xEF\xBF\xBF";
    return forbidden ? kReplacementCharacter : character;
  }
  switch (character[0]) {
    case '&': return "&amp;";
    case '<': return "&lt;";
    case '>': return "&gt;";
    case '"': return "&quot;";
    case '\'': return "&#39;";
    // In an attribute, a parser would turn these into spaces.
    case '\t': return "&#9;";
    case '\n': return "&#10;";
    case '\r': return "&#13;";
    default: return character[0] < ' ' ? kReplacementCharacter : character;
  }
}

std::string counts_of(std::span<const JUnitSuite> suites) {
  std::array<std::size_t, 4> outcomes{};
  double seconds = 0;
  for (const JUnitSuite& suite : suites) {
    for (const JUnitCase& test : suite.cases) {
      ++outcomes.at(static_cast<std::size_t>(test.outcome));
      seconds += test.seconds;
    }
  }
  const auto [passed, failures, errors, skipped] = outcomes;
  return fmt::format(R"(tests="{}" failures="{}" errors="{}" skipped="{}" time="{:.3f}")",
                     passed + failures + errors + skipped, failures, errors, skipped, seconds);
}

// Jenkins takes what precedes the last dot for a package, and a file's name or a version has dots of its own.
std::string class_name(std::string_view package, std::string_view suite) {
  const std::string prefix = std::string(package) + ".";
  std::string name(suite.substr(suite.starts_with(prefix) ? prefix.size() : 0));
  std::ranges::replace(name, '.', '_');
  return escape_xml(prefix + name);
}

std::string element_of(const JUnitCase& test, std::string_view escaped_class, std::string_view escaped_name) {
  const std::string start =
      fmt::format(R"(    <testcase classname="{}" name="{}" time="{:.3f}")", escaped_class, escaped_name, test.seconds);
  if (test.outcome == JUnitCase::Outcome::Passed) return start + "/>\n";
  return fmt::format("{0}>\n      <{1} message=\"{2}\">{3}</{1}>\n    </testcase>\n", start,
                     kTags.at(static_cast<std::size_t>(test.outcome)), escape_xml(test.message),
                     escape_xml(test.details));
}

// What stands between the first `opening` and the next `closing`, unescaped.
std::string text_between(std::string_view line, std::string_view opening, char closing) {
  constexpr std::string_view kEscaped = "&<>\"'\t\n\r";
  line.remove_prefix(std::min(line.find(opening), line.size() - opening.size()) + opening.size());
  std::string text;
  for (line = line.substr(0, line.find(closing)); !line.empty();) {
    const auto is_next = [&](const char& plain) { return line.starts_with(spelling_in_xml({&plain, 1})); };
    const auto* const escaped = std::ranges::find_if(kEscaped, is_next);
    text += escaped == kEscaped.end() ? line.front() : *escaped;
    line.remove_prefix(escaped == kEscaped.end() ? 1 : spelling_in_xml({escaped, 1}).size());
  }
  return text;
}

}  // namespace

std::string escape_xml(std::string_view text) {
  std::string escaped;
  while (!text.empty()) {
    const std::string_view character = leading_character(text);
    escaped += spelling_in_xml(character);
    text.remove_prefix(std::max<std::size_t>(1, character.size()));
  }
  return escaped;
}

std::string to_junit(std::string_view name, std::span<const JUnitSuite> suites) {
  std::string xml = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n";
  xml += fmt::format("<testsuites name=\"{}\" {}>\n", escape_xml(name), counts_of(suites));
  // GitLab shows only one of the cases that have the same class and name.
  std::set<std::pair<std::string, std::string>> taken;
  std::map<std::string, std::size_t> repeats;
  for (const JUnitSuite& suite : suites) {
    const std::string escaped = escape_xml(suite.name);
    const std::string its_class = class_name(name, suite.name);
    xml += fmt::format("  <testsuite name=\"{}\" {}>\n", escaped, counts_of({&suite, 1}));
    for (const JUnitCase& test : suite.cases) {
      const std::string wanted = escape_xml(test.name);
      std::string unique = wanted;
      while (!taken.emplace(its_class, unique).second) unique = fmt::format("{} ({})", wanted, ++repeats[wanted] + 1);
      xml += element_of(test, its_class, unique);
    }
    xml += "  </testsuite>\n";
  }
  return xml + "</testsuites>\n";
}

// Escaping leaves no line end and no `<` in a text, so each element that matters is on a line of its own.
std::vector<JUnitCase> cases_in_junit(std::string_view xml) {
  std::vector<JUnitCase> cases;
  std::istringstream lines{std::string(xml)};
  for (std::string line; std::getline(lines, line);) {
    const auto opens = [&](std::string_view tag) { return line.find(fmt::format("<{} ", tag)) != std::string::npos; };
    if (opens("testcase")) cases.push_back({text_between(line, " name=\"", '"')});
    const auto* const tag = std::ranges::find_if(kTags.begin() + 1, kTags.end(), opens);
    if (tag == kTags.end() || cases.empty()) continue;
    cases.back().outcome = static_cast<JUnitCase::Outcome>(tag - kTags.begin());
    cases.back().message = text_between(line, " message=\"", '"');
    cases.back().details = text_between(line, ">", '<');
  }
  return cases;
}

}  // namespace roworacle
