# Gives roworacle::oracle and roworacle::rapidcheck. Their headers need none of these packages, but linking does.
include(CMakeFindDependencyMacro)
find_dependency(absl)
find_dependency(fmt)
find_dependency(nlohmann_json)
find_dependency(Threads)
if(NOT TARGET rapidcheck)
  find_package(rapidcheck QUIET)
endif()

include(${CMAKE_CURRENT_LIST_DIR}/roworacle-targets.cmake)
