// Where rowfuzz is, and where other programs are.
#pragma once

#include <filesystem>
#include <optional>
#include <string_view>

namespace roworacle::fuzz {

// Of rowfuzz itself, whichever link it was started through.
std::filesystem::path folder_of_program();

// The first program of this name. It is relative if its entry of the PATH is.
std::optional<std::filesystem::path> find_on_path(std::string_view name);

// The checker of certificates: in this folder, or else on the PATH.
std::optional<std::filesystem::path> find_rowproof(const std::filesystem::path& folder = folder_of_program());

}  // namespace roworacle::fuzz
