roworacle_library(roworacle_protocol
  SOURCES conventions.cpp json.cpp messages.cpp server.cpp spelling.cpp tree_reader.cpp tree_writer.cpp
  PUBLIC roworacle_oracle nlohmann_json::nlohmann_json
  PRIVATE roworacle_output)
