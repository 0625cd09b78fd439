#pragma once

namespace roworacle::bench {

// Named WHO/FAMILY/SIZE and WHO/small, where WHO is an engine, a panel of engines, or the reader.
void register_benchmarks();

}  // namespace roworacle::bench
