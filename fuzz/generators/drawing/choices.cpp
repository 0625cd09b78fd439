#include "fuzz/generators/drawing/choices.h"

namespace roworacle::fuzz {
namespace {

// SplitMix64: a counter, and a bijection that scrambles it.
constexpr std::uint64_t kIncrement = 0x9e3779b97f4a7c15;

std::uint64_t scramble(std::uint64_t bits) {
  bits = (bits ^ (bits >> 30)) * 0xbf58476d1ce4e5b9;
  bits = (bits ^ (bits >> 27)) * 0x94d049bb133111eb;
  return bits ^ (bits >> 31);
}

}  // namespace

SeededChoices::SeededChoices(std::uint64_t seed, std::uint64_t stream)
    : state_(scramble(scramble(seed + kIncrement) + stream)) {}

std::uint32_t SeededChoices::below(std::uint32_t bound) {
  state_ += kIncrement;
  return static_cast<std::uint32_t>(((scramble(state_) >> 32) * bound) >> 32);
}

std::uint32_t ByteChoices::below(std::uint32_t bound) {
  std::uint32_t value = 0;
  for (std::uint32_t rest = bound - 1; rest != 0 && !bytes_.empty(); rest >>= 8) {
    value = (value << 8) | bytes_.front();
    bytes_ = bytes_.subspan(1);
  }
  return value % bound;
}

}  // namespace roworacle::fuzz
