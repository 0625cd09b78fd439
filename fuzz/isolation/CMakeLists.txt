roworacle_library(roworacle_isolation
  SOURCES deadline.cpp isolation.cpp process.cpp shell_words.cpp
  PRIVATE fmt::fmt)
