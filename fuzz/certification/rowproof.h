// The proved checker of certificates, as a process.
#pragma once

#include <cstdint>
#include <filesystem>
#include <span>
#include <string>

namespace roworacle::fuzz {

struct ProofCheck {
  enum class Outcome : std::uint8_t {
    Accepted,
    Rejected,    // Or malformed. Either is a fault of the certificate's writer.
    Unfinished,  // It did not start, or was stopped, or crashed.
  };

  Outcome outcome = Outcome::Unfinished;
  // Unless all were accepted: what went wrong, on one line.
  std::string complaint;
};

// Whether `rowproof` accepts all these files. It gets a minute.
ProofCheck check_with(const std::filesystem::path& rowproof, std::span<const std::filesystem::path> files);

}  // namespace roworacle::fuzz
