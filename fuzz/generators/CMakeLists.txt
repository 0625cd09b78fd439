roworacle_library(roworacle_generators
  SOURCES cases.cpp exhaustive.cpp features.cpp scope.cpp
          drawing/choices.cpp drawing/elements.cpp drawing/empty.cpp drawing/polymorphism.cpp drawing/tape.cpp
          drawing/types.cpp drawing/vocabulary.cpp drawing/workbench.cpp
          families/extremes.cpp
          families/operators/disguise.cpp families/operators/function_operators.cpp
          families/operators/gradual_operands.cpp
          families/operators/list_operators.cpp families/operators/operands.cpp
          families/operators/record_operators.cpp families/operators/simplify.cpp families/operators/subst.cpp
          families/operators/tuple_operators.cpp
          families/programs/assumed.cpp families/programs/builder.cpp families/programs/calls.cpp
          families/programs/goals.cpp families/programs/parameters.cpp families/programs/plain_facts.cpp
          families/programs/programs.cpp families/programs/row_polymorphism.cpp families/programs/schemes.cpp
          families/programs/tree.cpp
          families/relations/algebra.cpp families/relations/border.cpp families/relations/collections.cpp
          families/relations/complements.cpp families/relations/projections.cpp
          families/relations/automata.cpp families/relations/junctions.cpp families/tallying/chains.cpp
          families/relations/covers.cpp families/relations/large.cpp families/relations/long.cpp
          families/relations/gradual.cpp families/relations/questions.cpp
          families/relations/recursive.cpp families/relations/relations.cpp families/relations/respelling.cpp
          families/relations/tags.cpp families/relations/tangles.cpp
          families/tallying/flows.cpp families/tallying/holes.cpp families/tallying/planting.cpp
          families/tallying/tally.cpp
          rewriting/blur.cpp
          rewriting/edit.cpp rewriting/equivalence.cpp rewriting/graph.cpp rewriting/renaming.cpp
          rewriting/reshape.cpp rewriting/slip.cpp rewriting/validity.cpp
          rewriting/laws/connectives.cpp rewriting/laws/constructors.cpp rewriting/laws/keys.cpp
          rewriting/laws/sequences.cpp
  PUBLIC roworacle_syntax)
