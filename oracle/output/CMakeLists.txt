roworacle_library(roworacle_output
  SOURCES json.cpp junit.cpp text.cpp
  PUBLIC roworacle_syntax)
