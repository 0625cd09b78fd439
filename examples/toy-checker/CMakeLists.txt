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

add_executable(toy_checker_test toy_checker.cpp toy_checker_test.cpp)
target_link_libraries(toy_checker_test PRIVATE
  roworacle::oracle roworacle::rapidcheck GTest::gtest_main nlohmann_json::nlohmann_json)

enable_testing()
add_test(NAME toy_checker_test COMMAND toy_checker_test)
