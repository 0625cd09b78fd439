roworacle_library(roworacle_campaign
  SOURCES block.cpp cause.cpp counts.cpp encoding.cpp files.cpp finding.cpp folder.cpp grouping.cpp hearing.cpp
          investigation.cpp journal.cpp known.cpp merge.cpp plan.cpp results.cpp rig.cpp runner.cpp scenario.cpp
          suite.cpp
  PUBLIC roworacle_generators roworacle_isolation roworacle_oracle nlohmann_json::nlohmann_json
  PRIVATE roworacle_shrinker fmt::fmt)
target_compile_definitions(roworacle_campaign PRIVATE ROWORACLE_VERSION="${PROJECT_VERSION}")
