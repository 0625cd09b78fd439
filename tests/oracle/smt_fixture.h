#pragma once

#include <gtest/gtest.h>

#include <array>
#include <string>
#include <string_view>

#include "oracle/smt/engine.h"
#include "reference/membership.h"
#include "reference/syntax/printer.h"
#include "reference/syntax/reader.h"

namespace roworacle::smt {

class Smt : public testing::Test {
 protected:
  // The witness, once membership has accepted it, or else how the search ended.
  std::string search(std::string_view subtyping, Budget& budget) {
    const Query query = read_query(subtyping).query;
    const Inclusion inclusion{query.as<Relation>()->left, query.as<Relation>()->right};
    const Search found = engine_.find_counterexample(inclusion, budget);
    constexpr std::array<const char*, 4> kOutcomes{"rejected", "exhausted", "bounded", "unknown"};
    if (Budget unlimited; found.witness && reference::refutes(*found.witness, inclusion, unlimited)) {
      return print(*found.witness);
    }
    return kOutcomes.at(static_cast<std::size_t>(found.outcome));
  }

  std::string search(std::string_view subtyping) {
    Budget budget;
    return search(subtyping, budget);
  }

  Engine engine_;
};

}  // namespace roworacle::smt
