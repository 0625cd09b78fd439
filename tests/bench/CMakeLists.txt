find_package(benchmark QUIET)
if(NOT benchmark_FOUND)
  return()
endif()

roworacle_program(roworacle_bench
  SOURCES benchmarks.cpp families.cpp main.cpp
  LIBRARIES roworacle_generators roworacle_oracle benchmark::benchmark)
set_target_properties(roworacle_bench PROPERTIES EXCLUDE_FROM_ALL ON)
