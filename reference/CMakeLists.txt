add_subdirectory(syntax)

roworacle_library(roworacle_reference
  SOURCES membership.cpp enumeration/unpruned.cpp
  PUBLIC roworacle_syntax)
