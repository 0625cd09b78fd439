roworacle_test(optimized_test
  SOURCES emptiness_test.cpp gradual_test.cpp junctions_test.cpp proofs_test.cpp recursion_test.cpp
          saturation_test.cpp simplifier_test.cpp tallying_test.cpp typing_test.cpp
  LIBRARIES roworacle_generators roworacle_optimized roworacle_reference)
