find_library(UTF8PROC_LIBRARY utf8proc REQUIRED)
find_path(UTF8PROC_INCLUDE_DIR utf8proc.h REQUIRED)

roworacle_library(roworacle_syntax
  SOURCES budget.cpp element.cpp expression.cpp formation.cpp proof.cpp query.cpp source.cpp stack.cpp term.cpp
          traversal.cpp unicode.cpp unfolding.cpp
          reader.cpp reader/cycles.cpp reader/element_builder.cpp reader/encoding.cpp reader/kinding.cpp
          reader/lexer.cpp reader/literals.cpp reader/mistake.cpp reader/names.cpp reader/parse_statements.cpp
          reader/parse_terms.cpp reader/parse_values.cpp reader/parser.cpp reader/scope.cpp
          reader/statement_builder.cpp reader/term_builder.cpp reader/value_builder.cpp
          printer.cpp printer/expressions.cpp printer/layout.cpp printer/spelling.cpp printer/terms.cpp
  PUBLIC absl::flat_hash_map absl::flat_hash_set absl::function_ref absl::inlined_vector fmt::fmt Threads::Threads
  PRIVATE ${UTF8PROC_LIBRARY})
target_include_directories(roworacle_syntax SYSTEM PRIVATE ${UTF8PROC_INCLUDE_DIR})
# The lexer, the parser and the builders call each other for every token, and gain from being compiled as one.
set_target_properties(roworacle_syntax PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
if(ROWORACLE_SETS_FUZZING_FLAGS)
  # These compare the very bytes of an input, so their operands tell libFuzzer what to try.
  set_source_files_properties(reader/encoding.cpp reader/lexer.cpp reader/literals.cpp
                              PROPERTIES COMPILE_OPTIONS -fsanitize-coverage=trace-cmp)
endif()
