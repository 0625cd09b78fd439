add_subdirectory(syntax)

roworacle_test(reference_test
  SOURCES bounds_test.cpp membership_test.cpp operators_test.cpp substitution_test.cpp tallying_test.cpp
          calculus/evaluator_test.cpp calculus/soundness_test.cpp shape_operators_test.cpp
          enumeration/examples_test.cpp enumeration/pruning_test.cpp
  LIBRARIES roworacle_reference)
