// A file of lines that only grows. A line counts once its newline is written, so whenever the writer is killed or the
// disk fills up, the file is whole lines followed by at most one torn line, which the next writer cuts off.
#pragma once

#include <cstddef>
#include <filesystem>
#include <functional>
#include <string>

#include "fuzz/isolation/descriptor.h"

namespace roworacle::fuzz {

// Passes on each whole line with its number, from 1. Returns the torn line.
std::string read_journal(const std::filesystem::path& path,
                         const std::function<void(const std::string& line, std::size_t number)>& visit);

// Only one at a time can be open on a file. Every failure is an exception that names the path.
class Journal {
 public:
  // Makes the file if there is none.
  explicit Journal(std::filesystem::path path);

  void cut_off(const std::string& torn_line);
  void append(const std::string& line);
  // What was appended then outlasts a power cut too.
  void sync();

 private:
  std::filesystem::path path_;
  Descriptor descriptor_;
};

}  // namespace roworacle::fuzz
