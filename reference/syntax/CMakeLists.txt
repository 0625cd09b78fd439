roworacle_library(roworacle_syntax
  SOURCES budget.cpp element.cpp stack.cpp term.cpp traversal.cpp
  PUBLIC absl::flat_hash_map absl::flat_hash_set absl::function_ref absl::inlined_vector fmt::fmt Threads::Threads)
