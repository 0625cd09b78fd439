# Debian's Z3 has no CMake package.
find_path(Z3_INCLUDE_DIR z3++.h PATH_SUFFIXES z3 REQUIRED)
find_library(Z3_LIBRARY z3 REQUIRED)

roworacle_library(roworacle_smt
  SOURCES circuit.cpp clauses.cpp encoding.cpp engine.cpp outline.cpp scrutiny.cpp shape.cpp smtlib.cpp solver.cpp
          symbolic_element.cpp constructors/cells.cpp constructors/functions.cpp constructors/records.cpp
          constructors/spares.cpp constructors/tuples.cpp induction/batch.cpp induction/hints.cpp induction/induction.cpp
  PUBLIC roworacle_syntax
  PRIVATE absl::cleanup ${Z3_LIBRARY})
target_include_directories(roworacle_smt SYSTEM PRIVATE ${Z3_INCLUDE_DIR})
