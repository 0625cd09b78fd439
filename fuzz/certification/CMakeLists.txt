roworacle_library(roworacle_certification
  SOURCES findings.cpp rowproof.cpp sample.cpp
  PUBLIC roworacle_reports
  PRIVATE roworacle_certificates roworacle_output fmt::fmt)
