roworacle_library(roworacle_protocol
  SOURCES conventions.cpp element_writer.cpp field_splitter.cpp json.cpp messages.cpp query_spelling.cpp server.cpp
          spelling.cpp tree_reader.cpp tree_writer.cpp
  PUBLIC roworacle_oracle nlohmann_json::nlohmann_json
  PRIVATE roworacle_output)
