// Sets of small numbers, and lists that keep only the greatest such sets.
#pragma once

#include <absl/container/inlined_vector.h>

#include <algorithm>
#include <cstdint>
#include <functional>
#include <span>
#include <vector>

#include "reference/enumeration/allowance.h"

namespace roworacle::reference {

// Two sets that meet in an operation were made with the same size.
class Bits {
 public:
  using Word = std::uint64_t;
  static constexpr std::size_t kWordSize = 64;
  static std::size_t word_of(std::size_t bit) { return bit / kWordSize; }
  static Word mask_of(std::size_t bit) { return Word{1} << (bit % kWordSize); }

  Bits() = default;
  explicit Bits(std::size_t size) : words_(word_of(size) + 1) {}

  std::span<Word> words() { return {words_.data(), words_.size()}; }
  std::span<const Word> words() const { return {words_.data(), words_.size()}; }
  bool has(std::size_t bit) const { return (words_[word_of(bit)] & mask_of(bit)) != 0; }
  void set(std::size_t bit, bool value = true) {
    Word& word = words_[word_of(bit)];
    word = value ? word | mask_of(bit) : word & ~mask_of(bit);
  }

  bool includes(const Bits& other) const {
    return std::equal(words_.begin(), words_.end(), other.words_.begin(),
                      [](Word mine, Word theirs) { return (theirs & ~mine) == 0; });
  }
  bool meets(const Bits& other) const {
    return !std::ranges::equal(words_, other.words_, [](Word mine, Word theirs) { return (mine & theirs) == 0; });
  }

  Bits& operator|=(const Bits& other) {
    std::ranges::transform(words(), other.words(), words_.begin(), std::bit_or{});
    return *this;
  }
  Bits& operator&=(const Bits& other) {
    std::ranges::transform(words(), other.words(), words_.begin(), std::bit_and{});
    return *this;
  }
  // The union on the members of `either`, and the intersection elsewhere.
  friend Bits merge(Bits left, const Bits& right, const Bits& either) {
    const std::span<Word> mine = left.words();
    const std::span<const Word> theirs = right.words();
    const std::span<const Word> united = either.words();
    for (std::size_t i = 0; i < mine.size(); ++i) mine[i] = (mine[i] & theirs[i]) | ((mine[i] | theirs[i]) & united[i]);
    return left;
  }

  std::size_t bytes() const { return words_.size() * sizeof(Word); }
  // The cost of one operation.
  std::uint64_t steps() const { return 1 + words_.size() / kWordsInAStep; }

 private:
  static constexpr std::size_t kWordsInAStep = 16;

  absl::InlinedVector<Word, 2> words_;
};

// Whether one of the rivals passes everything in `passed`.
template <typename Rival>
bool is_matched(const Bits& passed, const std::vector<Rival>& rivals, const Allowance& allowance) {
  constexpr std::uint64_t kComparisonsInAStep = 4;
  allowance.spend(1 + rivals.size() * passed.steps() / kComparisonsInAStep);
  return std::ranges::any_of(rivals, [&](const Rival& rival) { return rival.passed.includes(passed); });
}

// Adds a newcomer that no rival matches, in the place of those that it matches.
template <typename Rival>
void displace(std::vector<Rival>& rivals, Rival newcomer, Allowance& allowance) {
  const std::size_t displaced =
      std::erase_if(rivals, [&](const Rival& rival) { return newcomer.passed.includes(rival.passed); });
  if (displaced == 0) allowance.allocate(sizeof(Rival) + newcomer.passed.bytes());
  constexpr std::size_t kRivalsOfAShortList = 4;
  rivals.reserve(kRivalsOfAShortList);
  rivals.push_back(std::move(newcomer));
}

}  // namespace roworacle::reference
