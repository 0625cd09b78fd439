// Puts Roworacle's queries to the toy checker.
#pragma once

#include <roworacle/oracle.h>

namespace toy {

// The query is a `subtype`, with no feature but `open-records`.
bool accepts(const roworacle::api::Query& query);
roworacle::api::Answer answer(const roworacle::api::Query& query);

}  // namespace toy
