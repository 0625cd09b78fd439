add_subdirectory(output)
add_subdirectory(protocol)
add_subdirectory(smt)

roworacle_library(roworacle_oracle
  SOURCES optimized_implementation.cpp verdict.cpp
          judge/checkers.cpp judge/claims.cpp judge/conditions.cpp
          judge/expectation.cpp judge/inquiry.cpp judge/judge.cpp judge/relations.cpp
          judge/operations.cpp judge/programs.cpp judge/renaming.cpp judge/solutions.cpp judge/tallying.cpp
          judge/witness.cpp
  PUBLIC roworacle_reference
  PRIVATE roworacle_optimized roworacle_output roworacle_smt)

add_subdirectory(certificates)
add_subdirectory(cli)
