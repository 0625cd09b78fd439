// Implementations of the protocol in a few words of shell, right or wrong as a test needs them.
#pragma once

#include <string>

#include "fuzz/validate/child.h"

namespace roworacle::fuzz {

inline constexpr const char* kPlainGreeting = R"("queries": ["subtype"], "features": ["records", "negation"])";

// `on_request` runs for each request, which is in $line. It can call `reply MEMBER`, and $count is 1 the first time.
inline CommandLine shell_child(const std::string& on_request, const std::string& greeting = kPlainGreeting) {
  return {"sh", "-c",
          R"(reply() { printf '{"id": %s, %s}\n' "$id" "$1"; }
read -r line; echo '{"name": "sh", )" +
              greeting + R"(}'
while read -r line; do
  id=${line#*\"id\":}; id=${id%%,*}; count=$((count + 1))
  )" + on_request +
              "\ndone"};
}

}  // namespace roworacle::fuzz
