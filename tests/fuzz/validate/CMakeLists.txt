roworacle_test(validate_test SOURCES peer_test.cpp LIBRARIES roworacle_validate)

find_package(Python3 3.10 REQUIRED COMPONENTS Interpreter)
add_test(NAME validate_commands_test
  COMMAND Python3::Interpreter -B ${CMAKE_CURRENT_SOURCE_DIR}/commands_test.py ${CMAKE_RUNTIME_OUTPUT_DIRECTORY})
