roworacle_test(generators_test
  SOURCES cases_test.cpp construction_test.cpp gradual_test.cpp reach_test.cpp shapes_test.cpp
          ../libfuzzer/targets_test.cpp ../shrinker/shrinker_test.cpp
  LIBRARIES roworacle_fuzz_run roworacle_shrinker)
