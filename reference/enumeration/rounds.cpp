// A round walks down from the top and, on the way back, builds the compound elements of each position from the
// specimens of its parts. Positions with the same tests are one, so recursive types have finitely many, and each can
// improve only finitely often. The walk has a horizon that recedes, so a shallow witness is found without the depths.
//
// After a round that keeps nothing and stays within its horizon, whatever can be built from specimens is matched by a
// specimen. Elements are finite, so by induction on their depth every element is.
#include "reference/enumeration/rounds.h"

#include "reference/enumeration/assembly.h"
#include "reference/enumeration/forms/forms.h"
#include "reference/syntax/stack.h"

namespace roworacle::reference {
namespace {

void add_shape(Position& position, const Outline& outline, Allowance& allowance) {
  const Circuit& circuit = position.circuit;
  const auto has_form = [&](Term leaf) { return outline.production->is_examined_by(leaf, outline); };
  // Where no leaf looks into the shape, its elements are like `other`. A row has no constants to stand for them.
  const bool examined = std::ranges::any_of(circuit.leaves(), has_form, &Leaf::term);
  if (!examined && position.kind.sort != Sort::Row) return;

  const auto depends_on_pieces = [&](Term leaf) { return leaf->is<Variable>() || has_form(leaf); };
  const auto passed_at_first = [&](const Leaf& leaf) {
    return (leaf.term->is<Any>() || depends_on_pieces(leaf.term)) == leaf.inside;
  };
  const auto may_pass = [&](const Leaf& leaf) { return depends_on_pieces(leaf.term) || passed_at_first(leaf); };
  Bits hope = circuit.evaluate(circuit.leaves_where(allowance, may_pass), allowance);
  if (is_matched(hope, position.kept, allowance)) return;
  position.shapes.push_back({outline, circuit.leaves_where(allowance, passed_at_first), std::move(hope), {}, {}});
}

}  // namespace

Rounds::Rounds(std::span<const Test> tests, const Kind& kind, Budget& budget) : allowance_(budget) {
  add_position(tests, kind);
}

void Rounds::run_round() {
  ++round_;
  quiet_ = true;
  // Beyond the number of positions, a horizon is as good as none.
  horizon_ = std::min(2 * horizon_, 2 * positions_.size() + 2);
  grow(positions_.front(), horizon_);
  if (quiet_) positions_.front().depth = Position::kEveryDepth;
}

Position& Rounds::add_position(std::span<const Test> tests, const Kind& kind) {
  allowance_.allocate(sizeof(Position));
  Position& position = positions_.emplace_back(tests, kind, allowance_);
  position.tags = tag_coordinates(position.circuit, allowance_);
  if (kind.sort != Sort::Row) offer_constants(position, allowance_);
  add_shape(position, {&kRecords}, allowance_);
  if (kind.sort != Sort::Row) {
    for (const Outline& arity : function_outlines(position.circuit)) add_shape(position, arity, allowance_);
    add_shape(position, {&kCells}, allowance_);
    for (const Outline& length : tuple_outlines(position.circuit)) add_shape(position, length, allowance_);
  }
  if (position.shapes.empty()) position.depth = Position::kEveryDepth;
  return position;
}

void Rounds::place(Part& part) {
  allowance_.allocate(part.links.size() * sizeof(Test));
  Key::second_type tests;
  for (const Part::Link& link : part.links) tests.push_back(link.test);
  Key key{part.sort, tests};
  std::ranges::sort(key.second, [](const Test& left, const Test& right) {
    return left.term == right.term ? !left.inside && right.inside : std::less<>{}(left.term, right.term);
  });
  key.second.erase(std::unique(key.second.begin(), key.second.end()), key.second.end());

  Position*& position = known_[std::move(key)];
  if (position == nullptr) position = &add_position(tests, {part.sort, {}});
  part.position = position;
  for (Part::Link& link : part.links) link.wire_of_test = position->circuit.wire_of(link.test);
}

void Rounds::grow(Position& position, std::size_t horizon) {
  allowance_.spend();
  if (position.depth == Position::kEveryDepth || position.round == round_) return;
  if (horizon == 0) {
    quiet_ = false;
    return;
  }
  require_stack();
  position.round = round_;
  int depth = Position::kEveryDepth;
  for (Shape& shape : position.shapes) depth = std::min(depth, grow(position, shape, horizon));
  position.depth = depth;
}

// Returns the depth up to which the elements of the shape are matched.
int Rounds::grow(Position& position, Shape& shape, std::size_t horizon) {
  if (is_matched(shape.hope, position.kept, allowance_)) return Position::kEveryDepth;
  if (!shape.parts) {
    shape.parts = shape.outline.production->parts(position, shape.outline, terms_, allowance_);
    for (Part& part : *shape.parts) place(part);
  }
  for (const Part& part : *shape.parts) grow(*part.position, horizon - 1);

  int depth_of_parts = Position::kEveryDepth;
  std::uint64_t versions = 0;
  for (const Part& part : *shape.parts) {
    depth_of_parts = std::min(depth_of_parts, part.position->depth);
    versions += part.position->version;
  }
  if (shape.built_from != versions) build(position, shape);
  shape.built_from = versions;
  return depth_of_parts == Position::kEveryDepth ? depth_of_parts : depth_of_parts + 1;
}

void Rounds::build(Position& position, const Shape& shape) {
  const std::uint64_t version = position.version;
  Allowance passing = allowance_;
  const Production& production = *shape.outline.production;
  assemble(position, production.blank(shape.outline), shape.start,
           production.coordinates(position.circuit, shape.outline, *shape.parts, passing), allowance_);
  if (position.version != version) quiet_ = false;
}

}  // namespace roworacle::reference
