# Instruments the whole build for libFuzzer, so use a build folder of its own.
option(ROWORACLE_LIBFUZZER "Build the libFuzzer targets, with ASan and UBSan" OFF)

if(ROWORACLE_LIBFUZZER AND NOT "$ENV{LIB_FUZZING_ENGINE}" STREQUAL "")
  # OSS-Fuzz's conventions: CXXFLAGS has chosen the sanitizers, and this names the engine. CMake reads CXXFLAGS only
  # when it first configures a folder, so the engine is remembered in the same way.
  set(ROWORACLE_FUZZING_ENGINE "$ENV{LIB_FUZZING_ENGINE}" CACHE STRING "What the fuzz targets link for their main()")
endif()

if(ROWORACLE_LIBFUZZER AND NOT ROWORACLE_FUZZING_ENGINE)
  if(NOT CMAKE_CXX_COMPILER_ID MATCHES "Clang")
    message(FATAL_ERROR "ROWORACLE_LIBFUZZER needs Clang: configure with -DCMAKE_CXX_COMPILER=clang++-19")
  endif()
  set(ROWORACLE_FUZZING_ENGINE -fsanitize=fuzzer)
  set(ROWORACLE_SETS_FUZZING_FLAGS ON)
  add_compile_options(-fsanitize=fuzzer-no-link,address,undefined -fno-sanitize-recover=all -fno-omit-frame-pointer
                      -gline-tables-only -O1 -UNDEBUG)
  # Most inputs are a generator's choices, which no operand of a comparison hints at, and tracing those took a sixth of
  # the time. Edges guide the search.
  add_compile_options(-fno-sanitize-coverage=trace-cmp,stack-depth)
  add_link_options(-fsanitize=address,undefined)
endif()
