// Generated queries.
#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

#include "fuzz/generators/choices.h"
#include "fuzz/generators/features.h"
#include "reference/syntax/query.h"

namespace roworacle::fuzz {

// What cases may be made of.
struct Scope {
  Features features = Features::all();
  // Every relation is `s <= t`, with no `>=`, `==`, `empty` or `member`.
  bool subtyping_only = false;
};

struct Case {
  Query query;
  // The generator that made it, for reports.
  std::string_view origin;
};

Case generate_case(Choices& choices, const Scope& scope);

// Every relation between the types of up to `size` nodes over a small vocabulary, smallest first.
class ExhaustiveCases {
 public:
  ExhaustiveCases(std::size_t size, const Scope& scope);
  ExhaustiveCases(const ExhaustiveCases&) = delete;
  ExhaustiveCases& operator=(const ExhaustiveCases&) = delete;
  ~ExhaustiveCases();

  std::uint64_t count() const;
  Case at(std::uint64_t index) const;

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace roworacle::fuzz
