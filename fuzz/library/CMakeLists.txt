# The library that other projects link. Only include/ is public.
roworacle_library(roworacle_api
  SOURCES oracle.cpp query.cpp testing.cpp
  PRIVATE roworacle_protocol roworacle_shrinker)
# The project's own folders stay off the include path of a project that has fetched it.
set_target_properties(roworacle_api PROPERTIES INTERFACE_INCLUDE_DIRECTORIES "" EXPORT_NAME oracle)
target_include_directories(roworacle_api PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>)
add_library(roworacle::oracle ALIAS roworacle_api)

# `rapidcheck` is the user's target of that name if there is one, and the system's library otherwise.
add_library(roworacle_api_rapidcheck INTERFACE)
target_link_libraries(roworacle_api_rapidcheck INTERFACE roworacle_api rapidcheck)
set_target_properties(roworacle_api_rapidcheck PROPERTIES EXPORT_NAME rapidcheck)
add_library(roworacle::rapidcheck ALIAS roworacle_api_rapidcheck)
