roworacle_library(roworacle_isolation
  SOURCES deadline.cpp isolation.cpp process.cpp
  PRIVATE fmt::fmt)
