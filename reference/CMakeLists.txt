add_subdirectory(syntax)

roworacle_library(roworacle_reference
  SOURCES leaves.cpp membership.cpp substitution.cpp
          calculus/evaluator.cpp calculus/samples.cpp calculus/soundness.cpp calculus/typing.cpp
          operators/operators.cpp operators/residuals.cpp tallying/search.cpp tallying/solutions.cpp
          enumeration/assembly.cpp enumeration/behaviours.cpp enumeration/circuit.cpp enumeration/constants.cpp
          enumeration/functions.cpp enumeration/groups.cpp enumeration/pruned.cpp enumeration/records.cpp
          enumeration/rounds.cpp enumeration/tags.cpp enumeration/trim.cpp enumeration/unpruned.cpp
  PUBLIC roworacle_syntax)
