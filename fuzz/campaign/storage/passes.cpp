#include "fuzz/campaign/storage/passes.h"

#include <fmt/core.h>

#include "fuzz/campaign/storage/files.h"
#include "reference/syntax/printer.h"

namespace roworacle::fuzz {
namespace {

// The text is the digest and then the cases, four to a digit, without the zeros at its end.
constexpr std::string_view kHexDigits = "0123456789abcdef";
constexpr std::size_t kDigestDigits = 12;
constexpr std::size_t kCasesPerDigit = 4;

}  // namespace

void EarlyPasses::add(std::uint64_t index, const Query& query) {
  if (index >= kCases) return;
  cases.set(index);
  digest ^= std::stoull(fingerprint(std::to_string(index) + print_statements(query)), nullptr, 16);
}

EarlyPasses& EarlyPasses::operator+=(const EarlyPasses& other) {
  cases |= other.cases;
  digest ^= other.digest;
  return *this;
}

std::string text_of(const EarlyPasses& passes) {
  std::string text = fmt::format("{:0{}x}", passes.digest, kDigestDigits);
  for (auto rest = passes.cases; rest.any(); rest >>= kCasesPerDigit) {
    text += kHexDigits[(rest & decltype(rest)(kHexDigits.size() - 1)).to_ulong()];
  }
  return text;
}

std::optional<EarlyPasses> parse_passes(std::string_view text) {
  if (text.size() < kDigestDigits || text.find_first_not_of(kHexDigits) != std::string_view::npos) return std::nullopt;
  EarlyPasses passes{.digest = std::stoull(std::string(text.substr(0, kDigestDigits)), nullptr, 16)};
  for (std::size_t at = text.size(); at-- > kDigestDigits;) {
    passes.cases <<= kCasesPerDigit;
    passes.cases |= kHexDigits.find(text[at]);
  }
  return passes;
}

}  // namespace roworacle::fuzz
