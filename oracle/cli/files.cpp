#include "oracle/cli/files.h"

#include <fcntl.h>
#include <fmt/format.h>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <cstdio>
#include <filesystem>
#include <memory>
#include <system_error>

#include "oracle/output/text.h"

namespace roworacle::cli {
namespace {

constexpr std::size_t kLongestPath = 4096;
// An input without an end must not take all memory.
constexpr std::size_t kLargestFile = std::size_t{1} << 30;
constexpr const char* kTooLargeFile = "it is larger than 1 GiB";

// Whether a call that failed may be repeated. The parent process may have made a pipe non-blocking.
bool can_retry(int descriptor, short event) {
  if (errno == EINTR) return true;
  pollfd awaited{descriptor, event, 0};
  return errno == EAGAIN && (poll(&awaited, 1, -1) >= 0 || errno == EINTR);
}

std::string read_all(int descriptor, const std::string& name) {
  std::string bytes;
  struct stat status{};
  if (fstat(descriptor, &status) == 0 && S_ISREG(status.st_mode)) {
    if (static_cast<std::size_t>(status.st_size) > kLargestFile) throw FileError("read", name, kTooLargeFile);
    bytes.reserve(static_cast<std::size_t>(status.st_size));
  }
  std::string chunk(std::size_t{1} << 16, '\0');
  while (const ssize_t count = read(descriptor, chunk.data(), chunk.size())) {
    if (count < 0 && can_retry(descriptor, POLLIN)) continue;
    if (count < 0) throw FileError("read", name, errno);
    if (bytes.size() + static_cast<std::size_t>(count) > kLargestFile) throw FileError("read", name, kTooLargeFile);
    bytes.append(chunk, 0, static_cast<std::size_t>(count));
  }
  return bytes;
}

// Zero, or the value of errno.
int write_to(const std::string& path, int flags, std::string_view content) {
  const int descriptor = open(path.c_str(), O_WRONLY | O_CREAT | O_CLOEXEC | flags, 0666);
  if (descriptor < 0) return errno;
  const int error = write_fully(descriptor, content);
  return close(descriptor) != 0 && error == 0 ? errno : error;
}

}  // namespace

FileError::FileError(std::string_view action, std::string_view path, int error)
    : FileError(action, path, std::generic_category().message(error)) {}

FileError::FileError(std::string_view action, std::string_view path, std::string_view cause)
    : std::runtime_error(fmt::format("cannot {} {}: {}", action, one_line(path, kLongestPath), cause)) {}

Source read_source(const std::string& path) {
  if (path == "-") return {"<stdin>", read_all(STDIN_FILENO, "standard input")};
  if (std::error_code error; std::filesystem::is_directory(path, error)) {
    throw FileError("read", path, "it is a folder, and only `replay` reads folders");
  }
  const int descriptor = open(path.c_str(), O_RDONLY | O_CLOEXEC);
  if (descriptor < 0) throw FileError("read", path, errno);
  const std::unique_ptr<const int, void (*)(const int*)> closer(&descriptor, [](const int* open) { close(*open); });
  return {path, read_all(descriptor, path)};
}

std::vector<std::string> row_files_at(const std::string& path) {
  namespace fs = std::filesystem;
  std::error_code error;
  if (path == "-" || !fs::is_directory(path, error)) return {path};
  std::vector<std::string> files;
  std::string last = path;
  for (fs::recursive_directory_iterator entry(path, error), end; !error && entry != end; entry.increment(error)) {
    last = entry->path().string();
    if (std::error_code broken; last.ends_with(".row") && !entry->is_directory(broken)) files.push_back(last);
  }
  if (error) throw FileError("read", last, error.message());
  std::ranges::sort(files);
  return files;
}

void write_file(const std::string& path, std::string_view content) {
  if (const int error = write_to(path, O_TRUNC, content)) throw FileError("write", path, error);
}

void write_file_whole(const std::string& path, const std::string& draft, std::string_view content) {
  int error = write_to(draft, O_TRUNC | O_NOFOLLOW, content);
  if (error == 0 && std::rename(draft.c_str(), path.c_str()) != 0) error = errno;
  if (error == 0) return;
  unlink(draft.c_str());
  throw FileError("write", path, error);
}

int write_fully(int descriptor, std::string_view bytes) {
  while (!bytes.empty()) {
    const ssize_t count = write(descriptor, bytes.data(), bytes.size());
    if (count < 0 && can_retry(descriptor, POLLOUT)) continue;
    if (count < 0) return errno;
    bytes.remove_prefix(static_cast<std::size_t>(count));
  }
  return 0;
}

}  // namespace roworacle::cli
