roworacle_library(roworacle_shrinker
  SOURCES candidates.cpp complexity.cpp names.cpp questions.cpp shrinker.cpp
  PUBLIC roworacle_generators)
