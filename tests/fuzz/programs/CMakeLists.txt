roworacle_test(programs_test
  SOURCES generation_test.cpp soundness_test.cpp
  LIBRARIES roworacle_oracle roworacle_rapidcheck roworacle_shrinker)
