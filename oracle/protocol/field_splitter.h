// Takes field-types apart into "may be absent" and a type.
#pragma once

#include <absl/container/flat_hash_map.h>

#include <optional>

#include "reference/syntax/term.h"

namespace roworacle::protocol {

class FieldSplitter {
 public:
  struct Parts {
    bool optional;
    Term type;
  };

  // Nothing when it depends on a field variable.
  std::optional<Parts> split(Term field);

 private:
  std::optional<Parts> split_combination(Term field);

  std::optional<Terms> terms_;
  absl::flat_hash_map<Term, std::optional<Parts>> known_;
};

}  // namespace roworacle::protocol
