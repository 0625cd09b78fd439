// Reading and writing that neither fail silently nor leave half a file. Every failure is a std::system_error.
#pragma once

#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

#include "fuzz/isolation/descriptor.h"

namespace roworacle::fuzz {

// "-" is standard input.
std::string read_file(const std::filesystem::path& path);

// The `.row` files below a folder, sorted. Any other path stands for itself.
std::vector<std::filesystem::path> row_files_at(const std::filesystem::path& path);

void make_folder(const std::filesystem::path& path);
// A new one in `parent`, named after the present time.
std::filesystem::path make_dated_folder(const std::filesystem::path& parent);

// For appending, by one holder at a time. Makes the file if there is none. Throws std::runtime_error(if_held).
Descriptor open_locked(const std::filesystem::path& path, const std::string& if_held);

// `path` names the descriptor in an error.
void write_all(int descriptor, std::string_view bytes, const std::filesystem::path& path);

// Writes `folder / name`. Whenever the process is killed, that has its old content or the new.
void replace_file(const std::filesystem::path& folder, const std::filesystem::path& name, std::string_view content);

// "cannot ACTION PATH: reason"
[[noreturn]] void throw_file_error(int error, std::string_view action, const std::filesystem::path& path);

// Twelve hexadecimal digits, the same on every platform.
std::string fingerprint(std::string_view text);

}  // namespace roworacle::fuzz
