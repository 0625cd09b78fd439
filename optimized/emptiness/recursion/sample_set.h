#pragma once

#include <absl/container/inlined_vector.h>

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>

namespace roworacle::optimized {

// Some of the specimens of a stock, by their places in it. Both operands of an operation have the same size.
class SampleSet {
 public:
  SampleSet() = default;
  static SampleSet all_of(std::size_t size) {
    SampleSet all;
    all.words_.assign((size + kBits - 1) / kBits, ~std::uint64_t{0});
    if (size % kBits != 0) all.words_.back() >>= kBits - size % kBits;
    all.size_ = size;
    return all;
  }

  std::size_t size() const { return size_; }
  void push_back(bool included) {
    if (size_ % kBits == 0) words_.push_back(0);
    words_.back() |= std::uint64_t{included} << size_++ % kBits;
  }
  bool contains(std::size_t place) const { return (words_[place / kBits] >> place % kBits & 1U) != 0; }

  bool empty() const {
    return std::ranges::all_of(words_, [](std::uint64_t word) { return word == 0; });
  }
  std::size_t first() const {
    std::size_t word = 0;
    while (words_[word] == 0) ++word;
    return word * kBits + static_cast<std::size_t>(std::countr_zero(words_[word]));
  }
  std::size_t count() const { return count_in(*this); }
  std::size_t count_in(const SampleSet& other) const {
    std::size_t count = 0;
    for (std::size_t i = 0; i < words_.size(); ++i)
      count += static_cast<std::size_t>(std::popcount(words_[i] & other.words_[i]));
    return count;
  }

  enum class Overlap : std::uint8_t { None, Some, All };
  // How much of this set, which is not empty, lies in the other.
  Overlap share_in(const SampleSet& other) const {
    std::uint64_t inside = 0;
    std::uint64_t outside = 0;
    for (std::size_t i = 0; i < words_.size(); ++i) {
      inside |= words_[i] & other.words_[i];
      outside |= words_[i] & ~other.words_[i];
    }
    if (inside == 0) return Overlap::None;
    return outside == 0 ? Overlap::All : Overlap::Some;
  }

  void keep(const SampleSet& other) {
    for (std::size_t i = 0; i < words_.size(); ++i) words_[i] &= other.words_[i];
  }

 private:
  static constexpr std::size_t kBits = 64;

  absl::InlinedVector<std::uint64_t, 2> words_;
  std::size_t size_ = 0;
};

}  // namespace roworacle::optimized
