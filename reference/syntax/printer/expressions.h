#pragma once

#include <absl/container/flat_hash_map.h>

#include <string>
#include <vector>

#include "reference/syntax/expression.h"

namespace roworacle::printer {

// The declarations that an expression needs, each after those that it needs itself. They keep their names, unless
// another of them, or a parameter around one of their uses, has the same.
struct Preamble {
  std::vector<const Declaration*> declarations;
  absl::flat_hash_map<const Declaration*, std::string> renamed;

  const std::string& name_of(const Declaration& declaration) const;
};
Preamble preamble_of(const Expression& expression);

void write_expression(std::string& out, const Expression& expression, const Preamble& preamble = {});
// Each function is `<fun>`.
void write_value(std::string& out, const Expression& value);

}  // namespace roworacle::printer
