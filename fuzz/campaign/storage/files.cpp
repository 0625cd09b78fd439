#include "fuzz/campaign/storage/files.h"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/file.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <chrono>
#include <cstdint>
#include <cstdio>
#include <ctime>
#include <stdexcept>
#include <system_error>
#include <thread>

#include "oracle/output/stable_hash.h"

namespace roworacle::fuzz {
namespace {

// Returns errno, or 0.
int write_fully(int descriptor, std::string_view bytes) {
  while (!bytes.empty()) {
    const ssize_t written = write(descriptor, bytes.data(), bytes.size());
    if (written < 0 && errno != EINTR) return errno;
    if (written > 0) bytes.remove_prefix(static_cast<std::size_t>(written));
  }
  return 0;
}

}  // namespace

std::string read_file(const std::filesystem::path& path) {
  const int descriptor = path == "-" ? dup(STDIN_FILENO) : open(path.c_str(), O_RDONLY | O_CLOEXEC);
  if (descriptor < 0) throw_file_error(errno, "read", path);
  std::string bytes;
  std::array<char, 16384> buffer{};
  ssize_t size = 0;
  while ((size = read(descriptor, buffer.data(), buffer.size())) > 0) {
    bytes.append(buffer.data(), static_cast<std::size_t>(size));
  }
  const int error = errno;
  close(descriptor);
  if (size < 0) throw_file_error(error, "read", path);
  return bytes;
}

std::vector<std::filesystem::path> row_files_at(const std::filesystem::path& path) {
  if (!std::filesystem::is_directory(path)) return {path};
  std::vector<std::filesystem::path> files;
  for (const auto& entry : std::filesystem::recursive_directory_iterator(path)) {
    if (entry.path().extension() == ".row" && !entry.is_directory()) files.push_back(entry.path());
  }
  std::ranges::sort(files);
  return files;
}

void make_folder(const std::filesystem::path& path) {
  std::error_code error;
  std::filesystem::create_directories(path, error);
  if (error) throw_file_error(error.value(), "make the folder", path);
}

std::filesystem::path make_dated_folder(const std::filesystem::path& parent) {
  make_folder(parent);
  const std::time_t now = std::time(nullptr);
  std::array<char, 32> stamp{};
  std::strftime(stamp.data(), stamp.size(), "%Y-%m-%d-%H%M%S", std::localtime(&now));
  std::filesystem::path path = parent / stamp.data();
  for (int n = 2; !std::filesystem::create_directory(path); ++n) path = parent / fmt::format("{}-{}", stamp.data(), n);
  return path;
}

Descriptor open_locked(const std::filesystem::path& path, const std::string& if_held) {
  Descriptor file(open(path.c_str(), O_RDWR | O_CREAT | O_APPEND | O_CLOEXEC, 0666));
  if (!file.is_open()) throw_file_error(errno, "write", path);
  // The processes of a campaign that was just killed hold its lock for a moment longer.
  for (int attempt = 0; attempt < 40; ++attempt) {
    // Some network file systems have no locks, and a campaign can do without.
    if (flock(file.get(), LOCK_EX | LOCK_NB) == 0 || errno != EWOULDBLOCK) return file;
    std::this_thread::sleep_for(std::chrono::milliseconds(25));
  }
  throw std::runtime_error(if_held);
}

void write_all(int descriptor, std::string_view bytes, const std::filesystem::path& path) {
  if (const int error = write_fully(descriptor, bytes)) throw_file_error(error, "write", path);
}

void replace_file(const std::filesystem::path& folder, const std::filesystem::path& name, std::string_view content) {
  const std::filesystem::path draft = folder / ".draft";
  const std::filesystem::path path = folder / name;
  const int descriptor = open(draft.c_str(), O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0666);
  if (descriptor < 0) throw_file_error(errno, "write", path);
  int error = write_fully(descriptor, content);
  if (close(descriptor) != 0 && error == 0) error = errno;
  if (error == 0 && std::rename(draft.c_str(), path.c_str()) != 0) error = errno;
  if (error == 0) return;
  unlink(draft.c_str());
  throw_file_error(error, "write", path);
}

void throw_file_error(int error, std::string_view action, const std::filesystem::path& path) {
  throw std::system_error(error, std::generic_category(), fmt::format("cannot {} {}", action, path.string()));
}

// The high bits are folded into the low ones.
std::string fingerprint(std::string_view text) {
  const std::uint64_t hash = stable_hash(text);
  return fmt::format("{:012x}", (hash ^ (hash >> 48)) & 0xffffffffffff);
}

}  // namespace roworacle::fuzz
