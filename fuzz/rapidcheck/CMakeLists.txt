# The programs do not need RapidCheck, so its adapter is built only where it is installed.
if(NOT TARGET rapidcheck)
  find_package(rapidcheck QUIET)
endif()
if(TARGET rapidcheck)
  roworacle_library(roworacle_rapidcheck SOURCES adapter.cpp PUBLIC roworacle_generators rapidcheck)
endif()
