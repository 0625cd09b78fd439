add_subdirectory(library)
add_subdirectory(generators)
add_subdirectory(properties)
add_subdirectory(campaign)
add_subdirectory(programs)
add_subdirectory(validate)

# A replay passes where another engine answers for the optimized one. A campaign calls that `slow`, by counting steps.
add_test(NAME regressions
  COMMAND sh -c [[rm -rf "$1" && exec "$0" run --seconds 250 --out "$1" --suite "$2"]] $<TARGET_FILE:rowfuzz>
          ${CMAKE_CURRENT_BINARY_DIR}/regressions ${PROJECT_SOURCE_DIR}/corpus/regressions)
