// The folder after --certificates: a file for each query, named after its input and its line.
#pragma once

#include <cstddef>
#include <filesystem>
#include <map>
#include <string>
#include <string_view>

namespace roworacle::cli {

// Each function throws FileError.
class CertificateFolder {
 public:
  // Makes the folder if there is none.
  explicit CertificateFolder(const std::string& path);

  // Removes what earlier runs wrote for this input, so that it cannot pass for the work of this one.
  void begin_input(std::string_view source_name);

  // For each query of the input, in order, whether or not it gets a certificate.
  std::string path_for_query_on(std::size_t line);

  // The file appears whole or not at all.
  void write(const std::string& path, std::string_view text) const;

 private:
  std::filesystem::path folder_;
  // The files that were there at the start, by the prefix of their input.
  std::multimap<std::string, std::filesystem::path> stale_;
  std::string prefix_;
  std::size_t line_ = 0;
  std::size_t queries_on_line_ = 0;
};

}  // namespace roworacle::cli
