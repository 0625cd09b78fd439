roworacle_test(properties_test
  SOURCES constructors_test.cpp gradual_test.cpp operators_test.cpp relations_test.cpp
  LIBRARIES roworacle_optimized roworacle_oracle roworacle_rapidcheck roworacle_shrinker)
