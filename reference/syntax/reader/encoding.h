// Files as editors save them.
#pragma once

#include <string>

namespace roworacle::reader {

// UTF-8, UTF-16 or UTF-32, with or without a byte-order mark, to composed UTF-8 whose lines end with "\n".
// What cannot be decoded becomes, or stays, a byte that is not UTF-8: the lexer reports it where it matters.
std::string decode(std::string bytes);

}  // namespace roworacle::reader
