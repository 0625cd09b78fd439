roworacle_test(campaign_test
  SOURCES commands_test.cpp findings_test.cpp folder_test.cpp grouping_test.cpp fixture.cpp isolation_test.cpp
          patience_test.cpp steering_test.cpp triage_test.cpp
  LIBRARIES roworacle_reports roworacle_shrinker)
add_dependencies(campaign_test rowfuzz)

find_package(Python3 3.10 REQUIRED COMPONENTS Interpreter)
add_test(NAME nightly_test
  COMMAND Python3::Interpreter -B ${CMAKE_CURRENT_SOURCE_DIR}/nightly_test.py ${CMAKE_RUNTIME_OUTPUT_DIRECTORY})
