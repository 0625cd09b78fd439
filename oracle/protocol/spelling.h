// The trees of terms to the query language. Only the form of a tree is checked here, and no string in it can escape its
// place. Each function throws ProtocolError.
#pragma once

#include <initializer_list>
#include <string>
#include <string_view>

#include "oracle/protocol/json.h"
#include "reference/syntax/term.h"

namespace roworacle::protocol {

// `kind` is what the term's place asks for.
std::string spell_term(const Json& tree, const Kind& kind);
// In a place that asks for a type or a field-type.
std::string spell_term(const Json& tree);

// A JSON number is welcome too, if it is exact.
std::string spell_integer(const Json& value);
// The string at `key`, in quotes.
std::string spell_string(const Json& tree, std::string_view key);
// The one at "key".
std::string spell_key_domain(const Json& tree);

bool is_one_of(std::string_view word, std::initializer_list<std::string_view> words);
const Json& object_member(const Json& tree, std::string_view key);

// From `'a`, `^f` or `..r`.
Variable parse_variable(const std::string& written);

}  // namespace roworacle::protocol
