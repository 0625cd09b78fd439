# The programs do not need RapidCheck, so its adapter is built only where it is installed.
find_package(rapidcheck QUIET)
if(rapidcheck_FOUND)
  roworacle_library(roworacle_rapidcheck SOURCES adapter.cpp PUBLIC roworacle_generators rapidcheck)
endif()
