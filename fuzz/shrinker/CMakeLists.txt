roworacle_library(roworacle_shrinker
  SOURCES aligned.cpp candidates.cpp complexity.cpp elements.cpp gradual.cpp names.cpp programs.cpp questions.cpp
          shrinker.cpp well_typed.cpp
  PUBLIC roworacle_generators
  PRIVATE roworacle_reference)
