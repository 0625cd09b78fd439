roworacle_library(roworacle_fuzz_targets SOURCES targets.cpp PUBLIC roworacle_generators roworacle_oracle)

# Apart from the rest, since it defines a hook of the sanitizers that other programs must not get.
roworacle_library(roworacle_fuzz_run SOURCES run.cpp PUBLIC roworacle_fuzz_targets)

# The names of kFuzzTargets. Without the option each entry point is still compiled, so that none can rot.
foreach(name differential programs reader)
  if(ROWORACLE_LIBFUZZER)
    add_executable(fuzz-${name} entry.cpp)
    target_link_libraries(fuzz-${name} PRIVATE ${ROWORACLE_FUZZING_ENGINE})
  else()
    add_library(fuzz-${name} OBJECT entry.cpp)
  endif()
  roworacle_configure(fuzz-${name})
  target_compile_definitions(fuzz-${name} PRIVATE ROWORACLE_FUZZ_TARGET="${name}")
  target_link_libraries(fuzz-${name} PRIVATE roworacle_fuzz_run)
  list(APPEND programs fuzz-${name})
endforeach()

add_library(roworacle_fuzz_defaults OBJECT defaults.cpp)
roworacle_configure(roworacle_fuzz_defaults)
if(ROWORACLE_SETS_FUZZING_FLAGS)
  target_link_libraries(fuzz-differential PRIVATE roworacle_fuzz_defaults)
  target_link_libraries(fuzz-programs PRIVATE roworacle_fuzz_defaults)
endif()

add_custom_target(fuzzers)
add_dependencies(fuzzers ${programs})
