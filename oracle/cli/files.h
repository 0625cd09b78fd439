// The files that the commands read and write.
#pragma once

#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

#include "reference/syntax/source.h"

namespace roworacle::cli {

// Its message names the file and the cause.
class FileError : public std::runtime_error {
 public:
  // `error` is a value of errno.
  FileError(std::string_view action, std::string_view path, int error);
  FileError(std::string_view action, std::string_view path, std::string_view cause);
};

// What reports call the text after -e.
inline constexpr const char* kCommandLine = "<command line>";

// `-` is standard input. Throws FileError.
Source read_source(const std::string& path);

// Each .row file below a folder, in order. Any other path stands for itself. Throws FileError.
std::vector<std::string> row_files_at(const std::string& path);

// Throws FileError.
void write_file(const std::string& path, std::string_view content);

// The same by way of a draft, so that no reader finds half of it.
void write_file_whole(const std::string& path, const std::string& draft, std::string_view content);

// All of it, or else the value of errno. Zero on success.
int write_fully(int descriptor, std::string_view bytes);

}  // namespace roworacle::cli
