option(ROWORACLE_COVERAGE "Instrument optimized/ for tests/coverage.sh" OFF)

if(ROWORACLE_COVERAGE)
  if(NOT CMAKE_CXX_COMPILER_ID MATCHES "Clang")
    message(FATAL_ERROR "ROWORACLE_COVERAGE needs Clang: configure with -DCMAKE_CXX_COMPILER=clang++-19")
  endif()
  # The engines run in forked processes that end without writing a profile. So the counters are relocated into a file
  # that all of them map, and are updated atomically.
  target_compile_options(roworacle_optimized PRIVATE -fprofile-instr-generate -fcoverage-mapping -fprofile-update=atomic
                                                     "SHELL:-mllvm -runtime-counter-relocation")
  target_link_options(roworacle_optimized INTERFACE -fprofile-instr-generate)
endif()
