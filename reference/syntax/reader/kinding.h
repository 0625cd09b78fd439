// fig:kinding, and the inferred kinds of row variables. What fails throws Mistake.
#pragma once

#include <absl/container/flat_hash_map.h>
#include <absl/container/flat_hash_set.h>

#include <string>
#include <string_view>

#include "reference/syntax/term.h"

namespace roworacle::reader {

// A term, with what its sort does not say about its kind.
struct Kinded {
  Term term;
  // The labels that a row lacks.
  const Labels* lacked = nullptr;
  // A combination of `none` alone.
  bool fits_every_kind = false;
};

// `role` completes "... must be a type".
void require_type(const Kinded& term, std::string_view where, std::string_view role);
void require_field_type(const Kinded& term, std::string_view where, std::string_view role);
// Returns the one of the two that says more about the kind that they share. `where` is the second.
Kinded require_one_kind(const Kinded& first, const Kinded& second, std::string_view where);
// For a term that replaces a row variable. Any row will do if the variable occurs nowhere, and `lacked` is null.
void require_row(const Kinded& term, std::string_view where, std::string_view variable, const Labels* lacked);

// A row variable lacks every label written beside it. That is known only at the end of a query, so a query is built
// again if a kind grew after its variable had been used.
class RowKinds {
 public:
  // Learns from a row whose tail is a variable, and gives it the fields that the variable's kind asks for.
  // They come last, out of order.
  void pad(Terms& terms, Row& row, std::string_view where);

  // Whether a row that was padded since the last call is now too short.
  bool take_stale();
  // From now on, the kinds that are known cannot grow.
  void freeze();
  void assume(const std::string& variable, const Labels& lacked);
  bool knows(const std::string& variable) const { return kinds_.contains(variable); }
  Labels lacked_by(const std::string& variable) const;

 private:
  struct Lacked {
    absl::flat_hash_set<Label> labels;
    bool frozen = false;
  };

  absl::flat_hash_map<std::string, Lacked> kinds_;
  bool stale_ = false;
  std::size_t padding_ = 0;
};

}  // namespace roworacle::reader
