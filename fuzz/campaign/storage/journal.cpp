#include "fuzz/campaign/storage/journal.h"

#include <unistd.h>

#include <cerrno>
#include <fstream>
#include <utility>

#include "fuzz/campaign/storage/files.h"

namespace roworacle::fuzz {

std::string read_journal(const std::filesystem::path& path,
                         const std::function<void(const std::string&, std::size_t)>& visit) {
  std::ifstream file(path, std::ios::binary);
  std::string line;
  for (std::size_t number = 1; std::getline(file, line); ++number) {
    if (file.eof()) return line;
    visit(line, number);
  }
  if (!file.eof()) throw_file_error(errno, "read", path);
  return {};
}

Journal::Journal(std::filesystem::path path)
    : path_(std::move(path)),
      descriptor_(open_locked(path_, "a campaign is still running in " + path_.parent_path().string())) {}

void Journal::cut_off(const std::string& torn_line) {
  if (!torn_line.empty()) std::filesystem::resize_file(path_, std::filesystem::file_size(path_) - torn_line.size());
}

void Journal::append(const std::string& line) { write_all(descriptor_.get(), line + "\n", path_); }

void Journal::sync() {
  if (fdatasync(descriptor_.get()) != 0) throw_file_error(errno, "write", path_);
}

}  // namespace roworacle::fuzz
