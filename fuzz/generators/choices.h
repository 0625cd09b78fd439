// Where a generator's decisions come from. Generators are written once, against this.
#pragma once

#include <cstdint>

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

}  // namespace roworacle::fuzz
