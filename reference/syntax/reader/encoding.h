// Files as editors save them.
#pragma once

#include <string>

namespace roworacle::reader {

// UTF-8, UTF-16 or UTF-32, with or without a byte-order mark, to UTF-8 whose lines end with "\n".
// Accents are composed outside quotes, so that names that look alike are one name. Quoted text stays as it is.
// What cannot be decoded becomes, or stays, a byte that is not UTF-8: the lexer reports it where it matters.
std::string decode(std::string bytes);

}  // namespace roworacle::reader
