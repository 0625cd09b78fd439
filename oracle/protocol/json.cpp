#include "oracle/protocol/json.h"

#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "oracle/output/json.h"

namespace roworacle::protocol {
namespace {

// Checked before parsing, because a line of nothing but brackets takes gigabytes as a value.
bool is_nested_too_deeply(std::string_view line) {
  std::size_t depth = 0;
  bool in_string = false;
  for (std::size_t i = 0; i < line.size() && depth <= kNestingLimit; ++i) {
    const char byte = line[i];
    if (byte == '"') {
      in_string = !in_string;
    } else if (in_string) {
      i += byte == '\\' ? 1 : 0;
    } else if (byte == '[' || byte == '{') {
      ++depth;
    } else if ((byte == ']' || byte == '}') && depth > 0) {
      --depth;
    }
  }
  return depth > kNestingLimit;
}

}  // namespace

Json parse_object(std::string_view line) {
  if (is_nested_too_deeply(line)) throw ProtocolError(fmt::format("the line nests over {} levels deep", kNestingLimit));
  Json value = Json::parse(line, nullptr, false);
  if (!value.is_object()) throw ProtocolError("the line is not a JSON object: " + excerpt(line));
  return value;
}

const Json* find_member(const Json& object, std::string_view key) {
  const auto found = object.find(key);
  return found == object.end() ? nullptr : &*found;
}

const Json* find_given(const Json& object, std::string_view key) {
  const Json* value = find_member(object, key);
  return value == nullptr || value->is_null() ? nullptr : value;
}

const Json& member(const Json& object, std::string_view key) {
  if (!object.is_object()) {
    throw ProtocolError(fmt::format("expected an object with \"{}\", but found {}", key, object.type_name()));
  }
  if (const Json* value = find_member(object, key)) return *value;
  throw ProtocolError(fmt::format("\"{}\" is missing", key));
}

const Json& array_member(const Json& object, std::string_view key) {
  const Json& value = member(object, key);
  if (!value.is_array()) throw ProtocolError(fmt::format("\"{}\" must be an array, not {}", key, value.type_name()));
  return value;
}

const std::string& string_member(const Json& object, std::string_view key) {
  return as_string(member(object, key), fmt::format("\"{}\"", key));
}

const std::string& as_string(const Json& value, std::string_view role) {
  if (!value.is_string()) throw ProtocolError(fmt::format("{} must be a string, not {}", role, value.type_name()));
  return value.get_ref<const std::string&>();
}

std::string excerpt(std::string_view bytes) {
  constexpr std::size_t kShown = 120;
  return quote(bytes.substr(0, kShown)) + (bytes.size() > kShown ? "..." : "");
}

std::string quote(std::string_view text) {
  std::string quoted;
  append_json_string(quoted, text);
  return quoted;
}

}  // namespace roworacle::protocol
