// What the declarations so far have named. A later declaration hides an earlier one, from there on.
#pragma once

#include <absl/container/flat_hash_map.h>

#include <cstddef>
#include <deque>
#include <memory>
#include <span>
#include <string_view>
#include <vector>

#include "reference/syntax/expression.h"
#include "reference/syntax/reader/tree.h"

namespace roworacle::reader {

struct Alias {
  // The Name, with the parameters as its children, and the body. Both are null when the declaration did not parse.
  const Tree* head = nullptr;
  const Tree* body = nullptr;
  // Which `type` statement declared it.
  std::size_t group = 0;
  bool recursive = false;
  bool faulty = false;
  const Alias* hidden = nullptr;
  // Its expansion, where that is the same in every statement. Otherwise null.
  Term term = nullptr;
};

class Scope {
 public:
  // The aliases of one `type` statement. Its tree must outlive the scope. Throws Mistake.
  void declare_aliases(const Tree& group);
  void declare_faulty_aliases(std::span<const std::string_view> names);
  // Null stands for a declaration with an error.
  void declare_value(std::string_view name, DeclarationPtr declaration) { values_[name] = std::move(declaration); }

  // What a name means in the body of an alias, or else in the present statement. Null if nothing.
  const Alias* find_alias(std::string_view name, const Alias* within = nullptr) const;
  const DeclarationPtr* find_value(std::string_view name) const;

  std::vector<std::string_view> alias_names() const;
  std::vector<std::string_view> value_names() const;
  std::size_t bytes_of_aliases() const { return bytes_of_aliases_; }
  // A store for a statement, which keeps the terms of the aliases alive.
  std::shared_ptr<Terms> make_store() const { return std::make_shared<Terms>(terms_); }

 private:
  Alias& add(std::string_view name, Alias alias);

  std::deque<Alias> aliases_;
  // Null until an alias is declared.
  std::shared_ptr<Terms> terms_;
  absl::flat_hash_map<std::string_view, const Alias*> latest_;
  absl::flat_hash_map<std::string_view, DeclarationPtr> values_;
  std::size_t groups_ = 0;
  std::size_t bytes_of_aliases_ = 0;
};

}  // namespace roworacle::reader
