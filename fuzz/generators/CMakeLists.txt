roworacle_library(roworacle_generators
  SOURCES cases.cpp choices.cpp edit.cpp elements.cpp equivalence.cpp exhaustive.cpp features.cpp graph.cpp
          polymorphism.cpp relations.cpp renaming.cpp scope.cpp slip.cpp tape.cpp types.cpp validity.cpp
          vocabulary.cpp workbench.cpp
          families/border.cpp families/covers.cpp families/large.cpp families/long.cpp families/records.cpp
          families/recursive.cpp families/tags.cpp families/tangles.cpp
          laws/connectives.cpp laws/constructors.cpp
          operators/disguise.cpp operators/function_operators.cpp operators/record_operators.cpp operators/subst.cpp
          programs/assumed.cpp
          programs/builder.cpp programs/calls.cpp programs/goals.cpp programs/parameters.cpp programs/plain_facts.cpp
          programs/programs.cpp programs/row_polymorphism.cpp programs/schemes.cpp programs/tree.cpp
          tallying/planting.cpp tallying/tally.cpp
  PUBLIC roworacle_syntax)
