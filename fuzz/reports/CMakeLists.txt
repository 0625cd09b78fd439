roworacle_library(roworacle_reports
  SOURCES bug_report.cpp finding_file.cpp html.cpp junit_report.cpp markdown.cpp page.cpp plots.cpp report.cpp rerun.cpp
          summary.cpp
  PUBLIC roworacle_campaign
  PRIVATE roworacle_output fmt::fmt)
