roworacle_library(roworacle_campaign
  SOURCES planning/plan.cpp planning/subject.cpp planning/suite.cpp
          running/block.cpp running/executor.cpp running/harness.cpp running/patience.cpp running/runner.cpp
          running/scenario.cpp
          storage/counts.cpp storage/encoding.cpp storage/files.cpp storage/folder.cpp storage/journal.cpp
          storage/merge.cpp storage/passes.cpp storage/results.cpp
          triage/cause.cpp triage/descent.cpp triage/entries.cpp triage/finding.cpp triage/form.cpp triage/grouping.cpp
          triage/known.cpp triage/native_forms.cpp triage/outcomes.cpp triage/outline.cpp triage/particulars.cpp
          triage/quota.cpp triage/rates.cpp triage/reduction.cpp triage/regression.cpp triage/steering.cpp
          triage/triage.cpp
  PUBLIC roworacle_generators roworacle_isolation roworacle_oracle roworacle_protocol nlohmann_json::nlohmann_json
  PRIVATE roworacle_shrinker fmt::fmt)
target_compile_definitions(roworacle_campaign PRIVATE ROWORACLE_VERSION="${PROJECT_VERSION}")
