roworacle_library(roworacle_generators
  SOURCES cases.cpp choices.cpp edit.cpp elements.cpp equivalence.cpp exhaustive.cpp features.cpp graph.cpp
          relations.cpp renaming.cpp scope.cpp slip.cpp types.cpp vocabulary.cpp workbench.cpp
          families/border.cpp families/large.cpp families/records.cpp families/recursive.cpp
          laws/connectives.cpp laws/constructors.cpp
  PUBLIC roworacle_syntax)
