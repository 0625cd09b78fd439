roworacle_library(roworacle_shrinker
  SOURCES candidates.cpp complexity.cpp names.cpp shrinker.cpp
  PUBLIC roworacle_generators)
