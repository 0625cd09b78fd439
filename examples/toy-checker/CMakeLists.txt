cmake_minimum_required(VERSION 3.25)
project(toy_checker LANGUAGES CXX)

find_package(GTest REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(rapidcheck REQUIRED)

set(ROWORACLE_CHECKOUT "" CACHE PATH "Build Roworacle from this folder, instead of using an installed one")
if(ROWORACLE_CHECKOUT)
  include(FetchContent)
  FetchContent_Declare(roworacle SOURCE_DIR ${ROWORACLE_CHECKOUT})
  FetchContent_MakeAvailable(roworacle)
else()
  find_package(roworacle REQUIRED)
endif()

add_library(toy_adapter OBJECT toy_adapter.cpp)
target_link_libraries(toy_adapter PUBLIC roworacle::oracle PRIVATE nlohmann_json::nlohmann_json)

add_executable(toy_checker_test toy_checker.cpp toy_checker_test.cpp)
target_link_libraries(toy_checker_test PRIVATE toy_adapter roworacle::rapidcheck GTest::gtest_main)

option(TOY_FUZZER "Build the libFuzzer target, which needs Clang" OFF)
if(TOY_FUZZER)
  # Only the checker is instrumented, so its coverage alone guides the fuzzer.
  add_library(toy_checker_instrumented OBJECT toy_checker.cpp)
  target_compile_features(toy_checker_instrumented PRIVATE cxx_std_20)
  target_compile_options(toy_checker_instrumented PRIVATE -fsanitize=fuzzer-no-link)

  add_executable(toy_checker_fuzzer toy_checker_fuzzer.cpp)
  target_link_libraries(toy_checker_fuzzer PRIVATE toy_adapter toy_checker_instrumented)
  target_link_options(toy_checker_fuzzer PRIVATE -fsanitize=fuzzer)
endif()

enable_testing()
add_test(NAME toy_checker_test COMMAND toy_checker_test)
