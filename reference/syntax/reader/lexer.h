// Text to tokens. Keywords are names, because any of them may be a label, and an atom is a colon and what touches it.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace roworacle::reader {

struct Token {
  enum class Type : std::uint8_t {
    End,
    Invalid,
    Name,
    // With its sigil: 'a, ^f or ..r.
    Variable,
    Integer,
    Float,
    // With its quotes and escapes.
    String,
    LeftParenthesis,
    RightParenthesis,
    LeftBrace,
    RightBrace,
    LeftBracket,
    RightBracket,
    Comma,
    Semicolon,
    Colon,
    Dot,
    Dots,
    Star,
    Minus,
    At,
    Or,
    And,
    Without,
    Not,
    Question,
    Arrow,
    MapsTo,
    Equals,
    Becomes,
    Subtype,
    Supertype,
    Equivalent,
  };

  Type type = Type::End;
  std::string_view text;
};

// The first token of a text, after blanks and comments. Every token but End has at least one byte.
Token first_token(std::string_view text);

// What is wrong with an Invalid token.
std::string explain_invalid(std::string_view token);

}  // namespace roworacle::reader
