// Queries that no engine answers soon.
#pragma once

#include <fmt/format.h>

#include <string>

namespace roworacle {

// True: one more pigeon than holes puts two in one hole. Each engine needs exponentially many steps to see it.
inline std::string pigeonhole_query(int holes) {
  std::string placements;
  std::string collisions = "none";
  for (int pigeon = 0; pigeon <= holes; ++pigeon) {
    placements += fmt::format("p{}: 1..{}, ", pigeon, holes);
    for (int other = 0; other < pigeon; ++other) {
      for (int hole = 1; hole <= holes; ++hole) {
        collisions += fmt::format(" | {{p{0}: {2}, p{1}: {2}, ..}}", other, pigeon, hole);
      }
    }
  }
  return fmt::format("{{{}}} <= {}", placements, collisions);
}

}  // namespace roworacle
