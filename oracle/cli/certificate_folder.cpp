#include "oracle/cli/certificate_folder.h"

#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <fstream>
#include <optional>
#include <system_error>

#include "oracle/certificates/writer.h"
#include "oracle/cli/files.h"
#include "oracle/output/stable_hash.h"

namespace roworacle::cli {
namespace {

namespace fs = std::filesystem;

constexpr std::string_view kExtension = ".cert";
constexpr std::string_view kPrefixOfCommandLine = "command-line";
constexpr std::string_view kPrefixOfStandardInput = "stdin";

bool is_digit(char byte) { return byte >= '0' && byte <= '9'; }

bool is_plain(char byte) {
  return is_digit(byte) || (byte >= 'a' && byte <= 'z') || (byte >= 'A' && byte <= 'Z') || byte == '_' || byte == '-';
}

// It depends on this input's path alone. Where the stem does not tell all of that, a hash does.
std::string prefix_of(std::string_view source_name) {
  constexpr std::size_t kLongestStem = 100;
  if (source_name == kCommandLine) return std::string(kPrefixOfCommandLine);
  if (source_name == "-") return std::string(kPrefixOfStandardInput);
  const fs::path path = fs::path(source_name).lexically_normal();
  std::string stem = path.stem().string().substr(0, kLongestStem);
  std::ranges::replace_if(stem, [](char byte) { return !is_plain(byte); }, '_');
  // A command would take the file for an option.
  if (stem.starts_with('-')) stem.front() = '_';
  if (path == stem + ".row" && stem != kPrefixOfCommandLine && stem != kPrefixOfStandardInput) return stem;
  return fmt::format("{}+{:012x}", stem, stable_hash(path.string()) >> 16);
}

// Of PREFIX-LINE.cert or PREFIX-LINE.N.cert.
std::optional<std::string> prefix_in(std::string_view file_name) {
  const std::size_t dash = file_name.rfind('-');
  if (!file_name.ends_with(kExtension) || dash == std::string_view::npos) return std::nullopt;
  const std::string_view place = file_name.substr(dash + 1, file_name.size() - kExtension.size() - dash - 1);
  const auto is_of_place = [](char byte) { return is_digit(byte) || byte == '.'; };
  if (place.empty() || !std::ranges::all_of(place, is_of_place)) return std::nullopt;
  return std::string(file_name.substr(0, dash));
}

// The extension is also that of other programs' files, such as server-2024.cert.
bool is_certificate(const fs::path& path) {
  std::error_code error;
  if (!fs::is_regular_file(path, error)) return false;
  std::string start(certificates::kOpening.size(), '\0');
  std::ifstream(path).read(start.data(), std::ssize(start));
  return start == certificates::kOpening;
}

}  // namespace

CertificateFolder::CertificateFolder(const std::string& path) : folder_(path) {
  // As when its argument was forgotten before a list of files.
  if (path.ends_with(".row"))
    throw FileError("make the folder", path, "--certificates needs a folder before the files");
  std::error_code error;
  fs::create_directories(folder_, error);
  if (error) throw FileError("make the folder", path, error.message());
  for (fs::directory_iterator entry(folder_, error), end; !error && entry != end; entry.increment(error)) {
    if (const auto prefix = prefix_in(entry->path().filename().string())) stale_.emplace(*prefix, entry->path());
  }
  if (error) throw FileError("read", path, error.message());
}

void CertificateFolder::begin_input(std::string_view source_name) {
  prefix_ = prefix_of(source_name);
  line_ = 0;
  const auto [first, last] = stale_.equal_range(prefix_);
  for (auto file = first; file != last; ++file) {
    if (!is_certificate(file->second)) continue;
    std::error_code error;
    fs::remove(file->second, error);
    if (error) throw FileError("remove", file->second.string(), error.message());
  }
  stale_.erase(first, last);
}

std::string CertificateFolder::path_for_query_on(std::size_t line) {
  queries_on_line_ = line == line_ ? queries_on_line_ + 1 : 1;
  line_ = line;
  const std::string rank = queries_on_line_ > 1 ? fmt::format(".{}", queries_on_line_) : "";
  return (folder_ / fmt::format("{}-{}{}{}", prefix_, line, rank, kExtension)).string();
}

void CertificateFolder::write(const std::string& path, std::string_view text) const {
  write_file_whole(path, (folder_ / fmt::format(".unfinished-{}", getpid())).string(), text);
}

}  // namespace roworacle::cli
