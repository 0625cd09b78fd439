add_subdirectory(generators)
add_subdirectory(shrinker)
add_subdirectory(campaign)
