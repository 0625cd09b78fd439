// libFuzzer's entry point. It is compiled once for each target, whose name the build defines.
#include <cstddef>
#include <cstdint>

#include "fuzz/libfuzzer/targets.h"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  return roworacle::fuzz::run_fuzz_target(ROWORACLE_FUZZ_TARGET, {data, size});
}
