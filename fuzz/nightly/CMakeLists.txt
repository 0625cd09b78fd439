roworacle_library(roworacle_nightly
  SOURCES campaign_stage.cpp corpus_stage.cpp history.cpp libfuzzer_stage.cpp logged_command.cpp night.cpp
          night_report.cpp
  PUBLIC roworacle_certification roworacle_reports
  PRIVATE roworacle_output fmt::fmt Threads::Threads)
