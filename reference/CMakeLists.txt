add_subdirectory(syntax)

roworacle_library(roworacle_reference
  SOURCES bounds.cpp leaves.cpp membership.cpp substitution.cpp
          calculus/evaluator.cpp calculus/samples.cpp calculus/soundness.cpp calculus/typing.cpp
          operators/gradual.cpp operators/operators.cpp operators/residuals.cpp
          tallying/search.cpp tallying/solutions.cpp
          enumeration/assembly.cpp enumeration/behaviours.cpp enumeration/circuit.cpp enumeration/groups.cpp
          enumeration/pieces.cpp enumeration/pruned.cpp enumeration/rounds.cpp enumeration/trim.cpp
          enumeration/unpruned.cpp enumeration/literal/grammar.cpp enumeration/literal/vocabulary.cpp
          enumeration/forms/cells.cpp enumeration/forms/constants.cpp enumeration/forms/functions.cpp
          enumeration/forms/records.cpp enumeration/forms/tags.cpp enumeration/forms/tuples.cpp
  PUBLIC roworacle_syntax)
