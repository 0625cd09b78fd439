#include "reference/syntax/reader/cycles.h"

#include <absl/container/flat_hash_map.h>
#include <absl/container/flat_hash_set.h>

#include <algorithm>

#include "reference/syntax/reader/mistake.h"
#include "reference/syntax/traversal.h"

namespace roworacle::reader {
namespace {

// A name that an inner binder hides is counted too. At worst, that makes a Recursion that was not needed.
template <typename Visit>
void for_each_name(const Tree& root, Visit visit) {
  absl::InlinedVector<const Tree*, 32> pending{&root};
  while (!pending.empty()) {
    const Tree& tree = *pending.back();
    pending.pop_back();
    if (tree.shape == Shape::Name) visit(tree.text);
    if (tree.shape == Shape::Lacked) continue;
    for (const Tree& child : tree.shape == Shape::Field ? tree.children_after_first() : tree.children()) {
      pending.push_back(&child);
    }
  }
}

// Whether a cycle that is not yet checked may run through the term, with no constructor to guard it.
bool is_unguarded(Term term) {
  if (!term->recursive || term->settled) return false;
  return term->is<Union>() || term->is<Intersection>() || term->is<Difference>() || term->is<Complement>() ||
         term->is<Recursion>();
}

struct Visit {
  Term term;
  bool leaving;
};

[[noreturn]] void fail_at_cycle(const std::vector<Visit>& stack, std::span<const Knot> knots) {
  // The cycle is the end of the current path, so the last Recursion on the path belongs to it.
  const auto last = std::find_if(stack.rbegin(), stack.rend(),
                                 [](const Visit& visit) { return visit.leaving && visit.term->is<Recursion>(); });
  const std::string_view name = std::ranges::find(knots, last->term, &Knot::recursion)->name;
  fail(name,
       "the recursion of {} is not contractive: each cycle must pass through a record, an arrow, a tuple, a cell "
       "or a list",
       cite(name));
}

}  // namespace

DefinitionOrder order_definitions(Tree::Siblings definitions) {
  struct Vertex {
    const Tree* definition;
    std::size_t waits_for = 0;
    std::vector<std::size_t> users;
  };
  std::vector<Vertex> vertices;
  absl::flat_hash_map<std::string_view, std::size_t> index;
  for (const Tree& definition : definitions) {
    const std::string_view name = definition[0].text;
    if (!index.emplace(name, vertices.size()).second) fail(name, "{} is defined twice in one group", cite(name));
    vertices.push_back({&definition});
  }
  std::vector<std::size_t> ready;
  for (std::size_t user = 0; user < vertices.size(); ++user) {
    for_each_name((*vertices[user].definition)[1], [&](std::string_view name) {
      const auto used = index.find(name);
      if (used == index.end()) return;
      ++vertices[user].waits_for;
      vertices[used->second].users.push_back(user);
    });
    if (vertices[user].waits_for == 0) ready.push_back(user);
  }
  DefinitionOrder order;
  for (std::size_t next = 0; next < ready.size(); ++next) {
    const Vertex& vertex = vertices[ready[next]];
    order.plain.push_back(vertex.definition);
    for (const std::size_t user : vertex.users) {
      if (--vertices[user].waits_for == 0) ready.push_back(user);
    }
  }
  for (const Vertex& vertex : vertices) {
    if (vertex.waits_for > 0) order.recursive.push_back(vertex.definition);
  }
  return order;
}

void require_contractive(std::span<const Knot> knots) {
  absl::flat_hash_map<Term, bool> on_path;
  std::vector<Visit> stack;
  for (const Knot& knot : knots) {
    stack.push_back({knot.recursion, false});
    while (!stack.empty()) {
      const auto [term, leaving] = stack.back();
      stack.pop_back();
      if (leaving) {
        on_path[term] = false;
      } else if (const auto [known, is_new] = on_path.emplace(term, true); is_new) {
        stack.push_back({term, true});
        for (const Term operand : operands(term)) {
          if (is_unguarded(operand)) stack.push_back({operand, false});
        }
      } else if (known->second) {
        fail_at_cycle(stack, knots);
      }
    }
  }
}

bool exposes_recursion(Term term) {
  absl::flat_hash_set<Term> seen;
  for (Operands pending{term}; !pending.empty();) {
    term = pending.back();
    pending.pop_back();
    if (!is_unguarded(term) || !seen.insert(term).second) continue;
    if (term->is<Recursion>()) return true;
    for (const Term operand : operands(term)) pending.push_back(operand);
  }
  return false;
}

}  // namespace roworacle::reader
