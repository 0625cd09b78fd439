#include "reference/syntax/reader/term_builder.h"

#include <algorithm>

#include "reference/syntax/input_limits.h"
#include "reference/syntax/reader/literals.h"
#include "reference/syntax/reader/mistake.h"
#include "reference/syntax/stack.h"

namespace roworacle::reader {
namespace {

// Returns whether the labels are distinct.
bool sort_labels(Row& row) {
  if (!std::ranges::is_sorted(row.fields, {}, &Field::label)) std::ranges::sort(row.fields, {}, &Field::label);
  std::ranges::sort(row.lacked);
  return std::ranges::adjacent_find(row.fields, {}, &Field::label) == row.fields.end() &&
         std::ranges::adjacent_find(row.lacked) == row.lacked.end() &&
         std::ranges::none_of(row.lacked, [&](const Label& label) { return row.find(label) != nullptr; });
}

}  // namespace

Kinded TermBuilder::term(const Tree& tree) {
  const Kinded built = build(tree);
  finish();
  return built;
}

Term TermBuilder::type(const Tree& tree, std::string_view role) {
  const Term built = build_type(tree, role);
  finish();
  return built;
}

Term TermBuilder::build_type(const Tree& tree, std::string_view role) {
  const Kinded built = build(tree);
  require_type(built, tree.text, role);
  return built.term;
}

Kinded TermBuilder::build(const Tree& tree) {
  if (frame_.alias != nullptr && ++expansion_ > kLargestExpansion + scope_.bytes_of_aliases()) {
    fail_at_limit(outermost_use_, "the expansion of aliases is too large: the limit is {} nodes", kLargestExpansion);
  }
  if (tree.first != nullptr || tree.shape == Shape::Name) require_stack();
  switch (tree.shape) {
    case Shape::Name: return name(tree);
    case Shape::Arrow: return {arrow(tree)};
    case Shape::Tuple: return {tuple(tree)};
    case Shape::Record:
    case Shape::Row: return row(tree);
    case Shape::Union:
    case Shape::Meet: return chain(tree);
    case Shape::Complement: return complement(tree);
    case Shape::Optional: return optional(tree);
    case Shape::Mu: return {mu(tree)};
    case Shape::Where: return where(tree);
    default: return {leaf(tree)};
  }
}

Term TermBuilder::leaf(const Tree& tree) {
  switch (tree.shape) {
    case Shape::Integer: return terms_.integer(bounded_integer_of(tree));
    case Shape::Interval: return interval(tree);
    case Shape::String: return terms_.make(String{text_of(tree)});
    case Shape::Atom: return terms_.atom(text_of(tree));
    case Shape::EmptyList: return terms_.make(EmptyList{});
    case Shape::Float: fail(tree.text, "a float literal is no type; write `float`");
    default: break;
  }
  if (sort_of_variable(tree) != Sort::Row) return variable(tree);
  fail(tree.text, "wrong kind: a row variable stands at the end of a record or a row, as in {}",
       cite(fmt::format("{{{}}}", tree.text)));
}

Term TermBuilder::interval(const Tree& tree) {
  // The complement of an interval that ends at the limit starts just past it.
  constexpr std::int64_t kLimit = Interval::kLiteralLimit;
  const auto all_but = [&](Interval rest) { return terms_.difference(terms_.integers(), terms_.make(rest)); };
  if (is_integer(tree[0], kLimit + 1) && tree[1].shape == Shape::Unbounded) return all_but({std::nullopt, kLimit});
  if (tree[0].shape == Shape::Unbounded && is_integer(tree[1], -kLimit - 1)) return all_but({-kLimit, std::nullopt});

  const auto end = [](const Tree& bound) {
    return bound.shape == Shape::Unbounded ? std::nullopt : std::optional(bounded_integer_of(bound));
  };
  const Interval ends{end(tree[0]), end(tree[1])};
  if (!ends.low || !ends.high || *ends.low <= *ends.high) return terms_.make(ends);
  if (takes_empty_intervals_) return terms_.none();
  fail(tree.text, "the interval {} is empty; write the lower bound first, or `none`", cite(tree.text));
}

Term TermBuilder::arrow(const Tree& tree) {
  constexpr std::string_view kResultRole = "the codomain of an arrow";
  if (tree.size == 2) {
    const Term domain = build_type(tree[0], "the domain of an arrow");
    return terms_.arrow(domain, build_type(tree[1], kResultRole));
  }
  std::vector<Term> parameters;
  const Tree* part = tree.first;
  for (; part->next != nullptr; part = part->next) parameters.push_back(build_type(*part, "a parameter of a function"));
  const Term codomain = build_type(*part, kResultRole);
  return terms_.arrow_of(std::move(parameters), codomain);
}

Term TermBuilder::tuple(const Tree& tree) {
  Tuple tuple;
  tuple.components.reserve(tree.size);
  for (const Tree& part : tree.children()) {
    if (part.shape == Shape::OpenTail || part.shape == Shape::Rest) {
      tuple.tail = tail(part);
    } else if (part.shape == Shape::Variable && sort_of_variable(part) == Sort::Row) {
      fail(part.text, "wrong kind: a tuple has no row variable; end it with `..` or with `..: t`");
    } else {
      tuple.components.push_back(build_type(part, "a component of a tuple"));
    }
  }
  return terms_.make(std::move(tuple));
}

Tail TermBuilder::tail(const Tree& tree) {
  return tree.shape == Shape::OpenTail ? Tail::open() : Tail::with_rest(build_type(tree[0], "what follows `..:`"));
}

Kinded TermBuilder::row(const Tree& tree) {
  Row row;
  row.fields.reserve(tree.size);
  std::string_view tail_variable;
  for (const Tree& entry : tree.children()) {
    if (entry.shape == Shape::Field) {
      const Kinded content = build(entry[1]);
      require_field_type(content, entry[1].text, "a field");
      row.fields.push_back({text_of(entry[0]), content.term});
    } else if (entry.shape == Shape::Lacked) {
      row.lacked.push_back(text_of(entry[0]));
    } else if (entry.shape == Shape::Keyed) {
      const KeyDomain domain = key_domain_of(entry[0]);
      if (row.find(domain) != nullptr) {
        fail(entry[0].text, "duplicate key domain {}: a domain stands once in a record or a row", cite(entry[0].text));
      }
      row.domains.push_back({domain, build_type(entry[1], "what the keys of a domain hold")});
    } else if (entry.shape != Shape::Variable) {
      row.tail = tail(entry);
    } else {
      tail_variable = entry.text;
      row.tail = Tail::of(variable(entry)->as<Variable>()->name);
    }
  }
  if (!sort_labels(row)) require_distinct_labels(tree);
  std::ranges::sort(row.domains, {}, &DomainField::domain);
  if (!tail_variable.empty()) {
    kinds_.pad(terms_, row, frame_.alias != nullptr ? outermost_use_ : tail_variable);
    sort_labels(row);
  }
  if (tree.shape == Shape::Record) return {terms_.make(Record{std::move(row)})};
  const Term term = terms_.make(std::move(row));
  return {term, &term->as<Row>()->lacked};
}

// `a & b \ c & d` is built as `(a & b & d) \ c`, so that a long chain stays flat.
Kinded TermBuilder::chain(const Tree& tree) {
  std::vector<Term> members;
  std::vector<Term> removed;
  members.reserve(tree.size);
  Kinded result{.term = nullptr, .fits_every_kind = true};
  for (const Tree& link : tree.children()) {
    const Tree& operand = link.shape == Shape::Removed ? link[0] : link;
    const Kinded member = build(operand);
    result = require_one_kind(result, member, operand.text);
    (link.shape == Shape::Removed ? removed : members).push_back(member.term);
  }
  result.term =
      tree.shape == Shape::Union ? terms_.union_of(std::move(members)) : terms_.intersection_of(std::move(members));
  if (!removed.empty()) result.term = terms_.make(Difference{result.term, std::move(removed)});
  return result;
}

Kinded TermBuilder::complement(const Tree& tree) {
  Kinded result = build(tree[0]);
  if (result.term->sort == Sort::Field) {
    fail(tree.text, "wrong kind: `~` applies to a type or a row; the complement of a field-type f is `any? \\ f`");
  }
  result.term = terms_.complement(result.term);
  return result;
}

Kinded TermBuilder::optional(const Tree& tree) {
  const Kinded operand = build(tree[0]);
  require_field_type(operand, tree[0].text, "the operand of `?`");
  return {terms_.optional(operand.term)};
}

}  // namespace roworacle::reader
