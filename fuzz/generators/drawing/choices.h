// Where a generator's decisions come from. Generators are written once, against this.
#pragma once

#include <cstdint>
#include <span>

namespace roworacle::fuzz {

class Choices {
 public:
  Choices() = default;
  Choices(const Choices&) = delete;
  Choices& operator=(const Choices&) = delete;
  virtual ~Choices() = default;

  // A number from 0 to `bound - 1`. Generators read 0 as the simplest choice, so fewer bytes give a smaller case.
  virtual std::uint32_t below(std::uint32_t bound) = 0;
};

// The same on every platform. Each stream of a seed is independent of the others.
class SeededChoices final : public Choices {
 public:
  explicit SeededChoices(std::uint64_t seed, std::uint64_t stream = 0);
  std::uint32_t below(std::uint32_t bound) override;

 private:
  std::uint64_t state_;
};

// One byte for each choice, or as many as its bound needs. Past the end, every choice is 0.
class ByteChoices final : public Choices {
 public:
  explicit ByteChoices(std::span<const std::uint8_t> bytes) : bytes_(bytes) {}
  std::uint32_t below(std::uint32_t bound) override;

 private:
  std::span<const std::uint8_t> bytes_;
};

// One of the items, each as likely as its weight. Null when all weights are zero.
template <typename Items, typename WeightOf>
const typename Items::value_type* draw_by_weight(Choices& choices, const Items& items, const WeightOf& weight_of) {
  std::uint32_t total = 0;
  for (const auto& item : items) total += weight_of(item);
  std::uint32_t rest = total == 0 ? 0 : choices.below(total);
  for (const auto& item : items) {
    if (rest < weight_of(item)) return &item;
    rest -= weight_of(item);
  }
  return nullptr;
}

}  // namespace roworacle::fuzz
