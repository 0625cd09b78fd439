find_package(GTest REQUIRED)
find_package(rapidcheck REQUIRED)
include(GoogleTest)

# roworacle_test(NAME SOURCES file... LIBRARIES library...)
function(roworacle_test target)
  roworacle_program(${target} ${ARGN})
  target_link_libraries(${target} PRIVATE GTest::gmock GTest::gtest_main)
  target_compile_definitions(${target} PRIVATE ROWORACLE_SOURCE_DIR="${PROJECT_SOURCE_DIR}"
                                               ROWORACLE_BIN_DIR="${CMAKE_RUNTIME_OUTPUT_DIRECTORY}")
  # The tests' own code is not worth the optimizer's time.
  target_compile_options(${target} PRIVATE -O0)
  set_target_properties(${target} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests/bin)
  # A printed parameter holds addresses, and would give its test another name in every build.
  gtest_discover_tests(${target} DISCOVERY_MODE PRE_TEST NO_PRETTY_VALUES PROPERTIES TIMEOUT 300)
endfunction()

add_subdirectory(reference)
add_subdirectory(optimized)
add_subdirectory(oracle)
add_subdirectory(fuzz)
add_subdirectory(docs)
add_subdirectory(bench)
add_test(NAME Layering COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/layering_test.sh ${PROJECT_SOURCE_DIR})
add_test(NAME Rowproof COMMAND python3 ${CMAKE_CURRENT_SOURCE_DIR}/reference/proof/rowproof_test.py
                               ${CMAKE_RUNTIME_OUTPUT_DIRECTORY}/rowproof)
set_tests_properties(Rowproof PROPERTIES SKIP_RETURN_CODE 77)
add_test(NAME SeededFaultsApply COMMAND python3 ${CMAKE_CURRENT_SOURCE_DIR}/mutants/measure.py --only check)
