add_subdirectory(library)
add_subdirectory(generators)
add_subdirectory(campaign)
add_subdirectory(programs)
