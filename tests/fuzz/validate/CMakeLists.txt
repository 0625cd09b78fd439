roworacle_test(validate_test SOURCES peer_test.cpp LIBRARIES roworacle_validate)

find_package(Python3 3.10 REQUIRED COMPONENTS Interpreter)
foreach(name adapters bug_reports certificates commands extensions gradual green known released)
  add_test(NAME validate_${name}_test
    COMMAND Python3::Interpreter -B ${CMAKE_CURRENT_SOURCE_DIR}/${name}_test.py ${CMAKE_RUNTIME_OUTPUT_DIRECTORY})
endforeach()
