// The processes below the calling one. Once it has adopted orphans, none can slip away, not even by becoming a daemon.
#pragma once

#include <cstddef>

namespace roworacle::fuzz {

void adopt_orphans();
std::size_t resident_bytes_of_descendants();
// Returns when all of them are gone.
void kill_descendants();

}  // namespace roworacle::fuzz
