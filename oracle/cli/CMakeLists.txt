roworacle_program(roworacle
  SOURCES certificate_folder.cpp check.cpp files.cpp json_report.cpp main.cpp output.cpp replay.cpp serve.cpp
          session.cpp smt.cpp text_report.cpp
  LIBRARIES roworacle_certificates roworacle_oracle roworacle_output roworacle_protocol roworacle_smt CLI11::CLI11)
