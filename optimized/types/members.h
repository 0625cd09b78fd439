// The intersection of the members of a written union or intersection, kept from growing exponentially.
#pragma once

#include <absl/types/span.h>

#include <cstdint>

#include "optimized/types/store.h"

namespace roworacle::optimized {

// Only emptiness and membership can take a type with junctions (see store.h).
enum class Junctions : std::uint8_t { Forbidden, Allowed };

// It overwrites the members.
Type meet_of_members(Store& store, absl::Span<Type> members, Junctions junctions);

}  // namespace roworacle::optimized
