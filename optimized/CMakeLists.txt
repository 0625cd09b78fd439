roworacle_library(roworacle_optimized
  SOURCES
    engine.cpp
    emptiness/box.cpp emptiness/emptiness.cpp emptiness/phi.cpp emptiness/pivot.cpp emptiness/records.cpp
    emptiness/witness.cpp
    types/compiler.cpp types/constants.cpp types/contains.cpp types/diagrams.cpp types/store.cpp
  PUBLIC roworacle_syntax)
