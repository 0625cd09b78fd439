// The tree of a term to its kinded graph: names are resolved, aliases expanded, and recursion tied. Throws Mistake.
#pragma once

#include <absl/container/flat_hash_map.h>

#include <span>
#include <string_view>
#include <utility>
#include <vector>

#include "reference/syntax/reader/cycles.h"
#include "reference/syntax/reader/kinding.h"
#include "reference/syntax/reader/scope.h"
#include "reference/syntax/reader/tree.h"
#include "reference/syntax/term.h"

namespace roworacle::reader {

class TermBuilder {
 public:
  TermBuilder(const Scope& scope, Terms& terms, RowKinds& kinds) : scope_(scope), terms_(terms), kinds_(kinds) {}

  // A whole term, of any kind.
  Kinded term(const Tree& tree);
  // `role` completes "... must be a type".
  Term type(const Tree& tree, std::string_view role);

  // From a person, `5..1` is a slip. A program writes it for the meet of two disjoint intervals.
  void take_empty_intervals() { takes_empty_intervals_ = true; }

  // Makes `dynamic` an error. `reason` completes "`dynamic` has no meaning ...", and an empty one allows it.
  void refuse_dynamic(std::string_view reason) { why_static_ = reason; }

  // Finds the errors of one group of aliases where they are declared, in time that does not grow with earlier groups.
  // Returns their expansions, if the check has built those in full and they are static.
  static std::vector<Term> check_aliases(const Scope& scope, std::span<const Alias* const> group, Terms& terms);

 private:
  // An alias on its arguments. A row variable is passed as a Variable term, which goes into no other term.
  using Instance = std::pair<const Alias*, std::vector<Term>>;

  struct Unexpanded {
    Instance instance;
    Term recursion;
    // The `outermost_use_` that led to it.
    std::string_view use;
  };

  // What names mean in the statement itself, or in the body of an alias.
  struct Frame {
    const Alias* alias = nullptr;
    absl::flat_hash_map<std::string_view, Term> bound;
  };

  // term_builder.cpp: the constructors and the connectives.
  Kinded build(const Tree& tree);
  Term build_type(const Tree& tree, std::string_view role);
  Term leaf(const Tree& tree);
  Term interval(const Tree& tree);
  Term arrow(const Tree& tree);
  Term tuple(const Tree& tree);
  Tail tail(const Tree& tree);
  Kinded row(const Tree& tree);
  Kinded chain(const Tree& tree);
  Kinded complement(const Tree& tree);
  Kinded optional(const Tree& tree);

  // names.cpp: variables, built-in names, recursion and aliases.
  Term variable(const Tree& tree);
  Kinded name(const Tree& tree);
  // `cons`, `list` or `nonempty_list` on its arguments; or null.
  Term list_constructor(const Tree& tree);
  [[noreturn]] void fail_dynamic(const Tree& tree) const;
  [[noreturn]] void fail_unknown(const Tree& tree) const;
  Term tie(std::string_view name);
  Term rebind(std::string_view name, Term term);
  Term mu(const Tree& tree);
  Kinded where(const Tree& tree);
  Term application(const Alias& alias, const Tree& tree);
  Term argument(const Tree& parameter, const Tree& tree);
  void require_regular(const Alias& alias, const Tree& tree) const;
  Term instantiate(const Instance& instance);
  Term expand(const Instance& instance);
  void finish();

  const Scope& scope_;
  Terms& terms_;
  RowKinds& kinds_;
  bool takes_empty_intervals_ = false;
  std::string_view why_static_;
  Frame frame_;
  absl::flat_hash_map<Instance, Term> instances_;
  // The bodies of recursive aliases wait here, so that a long ring of them costs no stack.
  std::vector<Unexpanded> unexpanded_;
  std::vector<Knot> knots_;
  // The use of an alias, in the statement itself, that is being expanded.
  std::string_view outermost_use_;
  std::size_t expansion_ = 0;
  // While aliases are checked, their group.
  std::size_t checked_group_ = 0;
  bool skipped_an_alias_ = false;
  bool met_dynamic_ = false;
};

}  // namespace roworacle::reader
