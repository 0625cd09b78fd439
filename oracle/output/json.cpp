#include "oracle/output/json.h"

#include <fmt/format.h>

#include <algorithm>

#include "oracle/output/text.h"
#include "reference/syntax/printer.h"

namespace roworacle {
namespace {

bool stands_for_itself(char byte) { return byte >= ' ' && byte <= '~' && byte != '"' && byte != '\\'; }

}  // namespace

void append_json_substitution(std::string& out, const Substitution& substitution) {
  out += '{';
  for (const Binding& binding : substitution) {
    if (&binding != &substitution.front()) out += ',';
    append_json_string(out, print(binding.variable));
    out += ':';
    append_json_string(out, print(binding.term));
  }
  out += '}';
}

void append_json_string(std::string& out, std::string_view text) {
  out += '"';
  while (true) {
    const auto plain = static_cast<std::size_t>(std::ranges::find_if_not(text, stands_for_itself) - text.begin());
    out += text.substr(0, plain);
    text.remove_prefix(plain);
    if (text.empty()) break;
    const std::string_view character = leading_character(text);
    if (character.size() != 1) {
      out += character.empty() ? kReplacementCharacter : character;
    } else if (character == "\"" || character == "\\") {
      out.append("\\").append(character);
    } else {
      out += character == "\n" ? "\\n" : fmt::format("\\u{:04x}", static_cast<unsigned>(character[0]));
    }
    text.remove_prefix(std::max<std::size_t>(1, character.size()));
  }
  out += '"';
}

std::string answer_to_json(const Answer& answer) {
  if (const bool* truth = std::get_if<bool>(&answer)) return *truth ? "true" : "false";
  if (std::holds_alternative<Failure>(answer)) return "null";
  std::string json;
  if (const auto* solutions = std::get_if<Solutions>(&answer)) {
    for (const Substitution& solution : *solutions) {
      if (!json.empty()) json += ',';
      append_json_substitution(json, solution);
    }
    return '[' + json + ']';
  }
  append_json_string(json, print(answer));
  return json;
}

}  // namespace roworacle
