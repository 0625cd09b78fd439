cmake_minimum_required(VERSION 3.25)
project(roworacle VERSION 0.1.0 LANGUAGES CXX
        DESCRIPTION "A test oracle for set-theoretic types with row polymorphism")

option(ROWORACLE_TESTS "Build the tests" ${PROJECT_IS_TOP_LEVEL})
option(ROWORACLE_INSTALL "Add the rules for installation and packaging" ${PROJECT_IS_TOP_LEVEL})
option(ROWORACLE_WERROR "Treat compiler warnings as errors" OFF)

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)

find_package(absl REQUIRED)
find_package(CLI11 REQUIRED)
find_package(fmt REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(Threads REQUIRED)

include(cmake/libfuzzer.cmake)
include(cmake/targets.cmake)

add_subdirectory(reference)
add_subdirectory(optimized)
add_subdirectory(oracle)
add_subdirectory(fuzz)
include(cmake/coverage.cmake)

if(ROWORACLE_INSTALL)
  include(cmake/install.cmake)
elseif(NOT PROJECT_IS_TOP_LEVEL AND NOT ROWORACLE_TESTS)
  # The enclosing project builds only what it links.
  set_property(DIRECTORY PROPERTY EXCLUDE_FROM_ALL TRUE)
endif()

if(ROWORACLE_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
