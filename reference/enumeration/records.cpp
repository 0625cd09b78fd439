// By eq:rowint a record is inside a leaf when each of its fields is inside the field-type that the leaf has there, so
// each label is a coordinate. At the labels that no leaf lists, a leaf sees only whether some field is defined, and
// one spare label shows that.
#include "reference/enumeration/forms.h"

namespace roworacle::reference {
namespace {

// What a row asks of a field, or null where it is `any?`.
Term field_type(const Row& row, std::string_view label) {
  static const Node absent{Absent{}, Sort::Field};
  if (const Term listed = row.find(label)) return listed;
  return row.tail.form == Tail::Form::Closed ? &absent : nullptr;
}

Part field_at(std::string_view label, std::span<const Leaf> rows, Allowance& allowance) {
  Part part{Sort::Field, Label(label), {}};
  part.links.reserve(rows.size());
  allowance.allocate(sizeof(Part) + rows.size() * sizeof(Part::Link));
  for (const Leaf& leaf : rows) {
    if (const Term type = field_type(*row_of(leaf.term), label)) part.links.push_back({leaf.wire, {type, leaf.inside}});
  }
  return part;
}

}  // namespace

std::vector<Part> record_parts(const Position& position, Allowance& allowance) {
  absl::InlinedVector<Leaf, 8> rows;
  absl::InlinedVector<std::string_view, 16> labels;
  bool needs_spare = false;
  for (const Leaf& leaf : position.circuit.leaves()) {
    const Row* row = row_of(leaf.term);
    if (row == nullptr) continue;
    allowance.spend(1 + row->fields.size());
    rows.push_back(leaf);
    for (const Field& field : row->fields) labels.emplace_back(field.label);
    // A field at the spare label can only help to leave a closed row.
    needs_spare = needs_spare || (!leaf.inside && row->tail.form == Tail::Form::Closed);
  }
  std::ranges::sort(labels);
  labels.erase(std::unique(labels.begin(), labels.end()), labels.end());

  std::vector<Part> parts;
  parts.reserve(labels.size() + 1);
  for (const std::string_view label : labels) parts.push_back(field_at(label, rows, allowance));
  if (needs_spare) {
    const auto is_taken = [&](const Label& label) {
      return std::ranges::binary_search(labels, std::string_view(label)) ||
             std::ranges::binary_search(position.kind.lacked, label);
    };
    parts.push_back(field_at(fresh_name("extra", is_taken), rows, allowance));
  }
  return parts;
}

std::vector<Coordinate> record_coordinates(const Circuit& circuit, const std::vector<Part>& parts,
                                           Allowance& allowance) {
  std::vector<Coordinate> coordinates;
  coordinates.reserve(parts.size());
  for (const Part& part : parts) {
    // No specimen matches another, so neither does a choice.
    Coordinate& coordinate = coordinates.emplace_back();
    coordinate.reserve(part.position->kept.size());
    for (const Specimen& field : part.position->kept) {
      allowance.allocate(sizeof(Choice) + circuit.tests().bytes());
      const bool unlisted = field.element->is<Absent>() && field.element->tags.empty();
      coordinate.push_back({leaves_passed_with(field, part, circuit, allowance),
                            unlisted ? Piece{} : Piece{Entry{part.label, field.element}}});
    }
  }
  return coordinates;
}

}  // namespace roworacle::reference
