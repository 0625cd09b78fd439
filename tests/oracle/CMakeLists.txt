roworacle_test(oracle_test
  SOURCES judge_test.cpp output_test.cpp smt_test.cpp cli/check_test.cpp cli/process.cpp cli/replay_test.cpp
          cli/smt_command_test.cpp judge/operations_test.cpp judge/programs_test.cpp judge/tallying_test.cpp
          cli/literal_command_test.cpp cli/tally_command_test.cpp judge/literal_test.cpp judge/solvable_test.cpp smt_constructors_test.cpp
          cli/gradual_command_test.cpp judge/gradual_test.cpp judge/induction_test.cpp judge/turns_test.cpp
          cli/certificates_test.cpp smt_induction_test.cpp
  LIBRARIES roworacle_generators roworacle_oracle roworacle_output roworacle_smt nlohmann_json::nlohmann_json
            ${Z3_LIBRARY})
target_include_directories(oracle_test SYSTEM PRIVATE ${Z3_INCLUDE_DIR})
add_dependencies(oracle_test roworacle)

add_test(NAME corpus COMMAND roworacle replay --timeout 60 ${PROJECT_SOURCE_DIR}/corpus)
add_subdirectory(certificates)
add_subdirectory(protocol)
