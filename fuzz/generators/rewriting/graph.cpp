#include "fuzz/generators/rewriting/graph.h"

#include <absl/container/flat_hash_map.h>

#include <algorithm>

#include "reference/syntax/match.h"
#include "reference/syntax/stack.h"
#include "reference/syntax/traversal.h"

namespace roworacle::fuzz {
namespace {

class Measure {
 public:
  std::size_t of(Term root) {
    std::size_t size = visit(root);
    while (!bodies_.empty()) {
      const Term body = bodies_.back();
      bodies_.pop_back();
      size += 1 + visit(body);
    }
    return size;
  }

 private:
  // Sharing can make the printed size exponential in the number of nodes.
  static constexpr std::size_t kCeiling = std::size_t{1} << 30;

  std::size_t visit(Term term) {
    const Operands below = operands(term);
    if (below.empty()) return 1;
    if (const auto known = sizes_.find(term); known != sizes_.end()) return known->second;
    if (term->is<Recursion>()) {
      bodies_.push_back(below.front());
      return sizes_[term] = 1;
    }
    require_stack();
    std::size_t size = is_optional(term) ? 0 : 1;
    for (const Term operand : below) size = std::min(size + visit(operand), kCeiling);
    return sizes_[term] = size;
  }

  absl::flat_hash_map<Term, std::size_t> sizes_{kNodesOfASmallTerm};
  std::vector<Term> bodies_;
};

class Copier {
 public:
  Copier(Terms& terms, Term target, Term replacement) : terms_(terms), target_(target), replacement_(replacement) {}

  std::vector<Term> run(std::span<const Term> roots) {
    std::vector<Term> copies;
    for (const Term root : roots) copies.push_back(visit(root));
    while (!undefined_.empty()) {
      const auto [original, fresh] = undefined_.back();
      undefined_.pop_back();
      const Term body = original->as<Recursion>()->body;
      // A replacement `mu X. target` gives the target a name, and must not become `mu X. X`.
      Terms::define_recursion(fresh, original == replacement_ && body == target_ ? copy(body) : visit(body));
    }
    return copies;
  }

 private:
  Term visit(Term term) {
    if (const auto known = done_.find(term); known != done_.end()) return known->second;
    const bool replace = term == target_ && !replacing_;
    if (replace) replacing_ = true;
    const Term result = replace ? visit(replacement_) : copy(term);
    if (replace) replacing_ = false;
    return done_[term] = result;
  }

  Term copy(Term term) {
    if (const auto* recursion = term->as<Recursion>()) {
      if (recursion->body == nullptr) return term;
      return undefined_.emplace_back(term, terms_.declare_recursion()).second;
    }
    require_stack();
    Operands below = operands(term);
    for (Term& operand : below) operand = visit(operand);
    return with_operands(terms_, term, below);
  }

  Terms& terms_;
  Term target_;
  Term replacement_;
  bool replacing_ = false;
  absl::flat_hash_map<Term, Term> done_{kNodesOfASmallTerm};
  std::vector<std::pair<Term, Term>> undefined_;
};

}  // namespace

Term with_row(Terms& terms, Term model, Row row) {
  if (model->is<Record>()) return terms.record(std::move(row.fields), std::move(row.tail), std::move(row.domains));
  return terms.row(std::move(row.lacked), std::move(row.fields), std::move(row.tail), std::move(row.domains));
}

Term with_operand(Terms& terms, Term term, std::size_t position, Term replacement) {
  Operands below = operands(term);
  below[position] = replacement;
  return with_operands(terms, term, below);
}

std::size_t factor_count(Term term) {
  if (const Row* row = row_of(term)) return row->fields.size();
  if (const auto* tuple = term->as<Tuple>()) return tuple->components.size();
  return term->is<Cons>() ? 2 : 0;
}

std::vector<const Element*> subelements(const Element& whole) {
  std::vector<const Element*> found = {&whole};
  const auto add_components = [&](const Components& tuple) {
    for (const ElementPtr& component : tuple.components) found.push_back(component.get());
  };
  for (std::size_t next = 0; next < found.size(); ++next) {
    match(
        found[next]->value, add_components,
        [&](const ConsCell& cell) { found.insert(found.end(), {cell.head.get(), cell.tail.get()}); },
        [&](const Entries& record) {
          for (const Entry& entry : record.entries) found.push_back(entry.value.get());
          for (const auto& [key, value] : record.keyed) found.insert(found.end(), {key.get(), value.get()});
        },
        [&](const Function& function) {
          for (const auto& [argument, result] : function.pairs) {
            if (function.arity != 1 && argument->is<Components>()) {
              add_components(*argument->as<Components>());
            } else {
              found.push_back(argument.get());
            }
            if (result != nullptr) found.push_back(result.get());
          }
        },
        [](const auto&) {});
  }
  return found;
}

bool is_optional(Term term) {
  const auto* sum = term->as<Union>();
  return sum != nullptr && sum->members.size() == 2 && sum->members.back()->is<Absent>();
}

std::size_t printed_size(Term term) { return Measure().of(term); }

std::vector<Term> copy_into(Terms& terms, std::span<const Term> roots) {
  return Copier(terms, nullptr, nullptr).run(roots);
}

std::vector<Term> replace_everywhere(Terms& terms, std::span<const Term> roots, Term target, Term replacement) {
  return Copier(terms, target, replacement).run(roots);
}

Term replace_everywhere(Terms& terms, Term root, Term target, Term replacement) {
  return Copier(terms, target, replacement).run({&root, 1}).front();
}

}  // namespace roworacle::fuzz
