// A set of the values of a small enumeration, which run from 0 to `Count - 1`.
#pragma once

#include <cstddef>
#include <cstdint>
#include <initializer_list>

namespace roworacle::fuzz {

template <typename Enum, std::size_t Count>
class EnumSet {
 public:
  static constexpr EnumSet all() { return with_bits((std::uint32_t{1} << Count) - 1); }
  static constexpr EnumSet up_to(Enum last) { return with_bits(2 * bit(last) - 1); }
  static constexpr EnumSet with_bits(std::uint32_t bits) {
    EnumSet made;
    made.bits_ = bits;
    return made;
  }
  constexpr EnumSet() = default;
  constexpr EnumSet(std::initializer_list<Enum> values) {
    for (const Enum value : values) set(value);
  }

  constexpr std::uint32_t bits() const { return bits_; }
  constexpr bool has(Enum value) const { return (bits_ & bit(value)) != 0; }
  constexpr void set(Enum value, bool present = true) { bits_ = present ? bits_ | bit(value) : bits_ & ~bit(value); }
  constexpr bool empty() const { return bits_ == 0; }
  constexpr bool includes(const EnumSet& other) const { return (other.bits_ & ~bits_) == 0; }
  constexpr bool meets(const EnumSet& other) const { return (other.bits_ & bits_) != 0; }
  constexpr EnumSet operator|(const EnumSet& other) const { return with_bits(bits_ | other.bits_); }
  constexpr EnumSet operator&(const EnumSet& other) const { return with_bits(bits_ & other.bits_); }
  constexpr EnumSet without(const EnumSet& other) const { return with_bits(bits_ & ~other.bits_); }
  constexpr bool operator==(const EnumSet&) const = default;

 private:
  static_assert(Count < 32);
  static constexpr std::uint32_t bit(Enum value) { return std::uint32_t{1} << static_cast<std::size_t>(value); }

  std::uint32_t bits_ = 0;
};

}  // namespace roworacle::fuzz
