roworacle_library(roworacle_shrinker
  SOURCES candidates.cpp complexity.cpp names.cpp programs.cpp questions.cpp shrinker.cpp well_typed.cpp
  PUBLIC roworacle_generators)
