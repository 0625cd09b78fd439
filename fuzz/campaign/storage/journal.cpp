#include "fuzz/campaign/storage/journal.h"

#include <fcntl.h>
#include <sys/file.h>
#include <unistd.h>

#include <cerrno>
#include <chrono>
#include <fstream>
#include <stdexcept>
#include <thread>
#include <utility>

#include "fuzz/campaign/storage/files.h"

namespace roworacle::fuzz {
namespace {

// The processes of a campaign that was just killed hold its lock for a moment longer.
bool lock_patiently(int descriptor) {
  for (int attempt = 0; attempt < 40; ++attempt) {
    // Some network file systems have no locks, and a campaign can do without.
    if (flock(descriptor, LOCK_EX | LOCK_NB) == 0 || errno != EWOULDBLOCK) return true;
    std::this_thread::sleep_for(std::chrono::milliseconds(25));
  }
  return false;
}

}  // namespace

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
    : path_(std::move(path)), descriptor_(open(path_.c_str(), O_RDWR | O_CREAT | O_APPEND | O_CLOEXEC, 0666)) {
  if (descriptor_ < 0) throw_file_error(errno, "write", path_);
  if (lock_patiently(descriptor_)) return;
  close(descriptor_);
  throw std::runtime_error("a campaign is still running in " + path_.parent_path().string());
}

Journal::~Journal() { close(descriptor_); }

void Journal::cut_off(const std::string& torn_line) {
  if (!torn_line.empty()) std::filesystem::resize_file(path_, std::filesystem::file_size(path_) - torn_line.size());
}

void Journal::append(const std::string& line) { write_all(descriptor_, line + "\n", path_); }

void Journal::sync() {
  if (fdatasync(descriptor_) != 0) throw_file_error(errno, "write", path_);
}

}  // namespace roworacle::fuzz
