add_subdirectory(syntax)

roworacle_test(reference_test
  SOURCES membership_test.cpp enumeration/examples_test.cpp enumeration/pruning_test.cpp
  LIBRARIES roworacle_reference)
