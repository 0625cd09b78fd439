// JSON that another program wrote, and that may therefore be anything.
#pragma once

#include <cstddef>
#include <nlohmann/json_fwd.hpp>
#include <stdexcept>
#include <string>
#include <string_view>

namespace roworacle::protocol {

using Json = nlohmann::json;

// The longest line, in either direction.
constexpr std::size_t kLineLimit = std::size_t{64} << 20;
// The deepest nesting of arrays and objects in a line. A record inside a record takes three levels.
constexpr std::size_t kNestingLimit = 100'000;

// A message that the protocol does not allow.
class ProtocolError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

// These throw ProtocolError when the JSON is not what they ask for.
Json parse_object(std::string_view line);
const Json& member(const Json& object, std::string_view key);
const Json& array_member(const Json& object, std::string_view key);
const std::string& string_member(const Json& object, std::string_view key);
const std::string& as_string(const Json& value, std::string_view role);

// Null when the key is missing.
const Json* find_member(const Json& object, std::string_view key);
// Null for a null too, which many serializers write for a field that is not set.
const Json* find_given(const Json& object, std::string_view key);

// The start of any bytes as a JSON string, for an error message.
std::string excerpt(std::string_view bytes);
// Bytes that are no UTF-8 become U+FFFD.
std::string quote(std::string_view text);

}  // namespace roworacle::protocol
