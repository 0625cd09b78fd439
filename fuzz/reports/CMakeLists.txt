roworacle_library(roworacle_reports
  SOURCES finding_file.cpp html.cpp junit_report.cpp page.cpp plots.cpp report.cpp rerun.cpp summary.cpp
  PUBLIC roworacle_campaign
  PRIVATE roworacle_output fmt::fmt)
