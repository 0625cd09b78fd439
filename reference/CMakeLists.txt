add_subdirectory(syntax)

roworacle_library(roworacle_reference
  SOURCES leaves.cpp membership.cpp substitution.cpp
          calculus/evaluator.cpp
          operators/operators.cpp operators/residuals.cpp
          enumeration/assembly.cpp enumeration/behaviours.cpp enumeration/circuit.cpp enumeration/constants.cpp
          enumeration/functions.cpp enumeration/pruned.cpp enumeration/records.cpp enumeration/rounds.cpp
          enumeration/tags.cpp enumeration/trim.cpp enumeration/unpruned.cpp
  PUBLIC roworacle_syntax)
