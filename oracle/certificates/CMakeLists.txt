roworacle_library(roworacle_certificates
  SOURCES certifier.cpp element_table.cpp lemma_table.cpp term_table.cpp words.cpp writer.cpp
          unsolvable/candidate.cpp unsolvable/examples.cpp unsolvable/formulas.cpp unsolvable/pool.cpp
          unsolvable/problem.cpp unsolvable/search.cpp unsolvable/splitting.cpp
  PUBLIC roworacle_oracle
  PRIVATE roworacle_optimized roworacle_output)
