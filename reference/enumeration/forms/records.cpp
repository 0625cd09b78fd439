// By eq:rowint a record is inside a leaf when each of its fields is inside the field-type that the leaf has there, so
// each label is a coordinate. At the keys that no leaf lists, the paper's rows see only whether some field is defined,
// and one spare label shows that.
//
// A row with a domain or a rest sees the values there, and the domain of each key. One such key puts a record outside
// a row, and dropping one puts it outside none. So each row to be outside of is a coordinate, as an arrow is, whose
// choices are no key, or a key that breaks the row. Every domain has enough keys, and so has the rest.
#include "reference/enumeration/forms/forms.h"

namespace roworacle::reference {
namespace {

// What a row asks of the value at a key that it does not list, or null where it is `any`.
Term unlisted_type(const Row& row, std::optional<KeyDomain> domain) {
  static const Node none{None{}};
  if (const Term written = domain ? row.find(*domain) : nullptr) return written;
  return row.tail.form == Tail::Form::Closed ? &none : row.tail.rest;
}

// What a row asks of a field, or null where it is `any?`.
Term field_type(const Row& row, std::string_view label, Terms& terms) {
  static const Node absent{Absent{}, Sort::Field};
  if (const Term listed = row.find(label)) return listed;
  const Term type = unlisted_type(row, KeyDomain::Atom);
  if (type == nullptr) return nullptr;
  return type->is<None>() ? &absent : terms.optional(type);
}

Part field_at(std::string_view label, std::span<const Leaf> rows, Terms& terms, Allowance& allowance) {
  Part part{Sort::Field, Label(label), {}};
  part.links.reserve(rows.size());
  allowance.allocate(sizeof(Part) + rows.size() * sizeof(Part::Link));
  for (const Leaf& leaf : rows) {
    if (const Term type = field_type(*row_of(leaf.term), label, terms))
      part.links.push_back({leaf.wire, {type, leaf.inside}});
  }
  return part;
}

// A part for each domain, and for the rest, where a key can break a row.
void add_spare_keys(std::vector<Part>& parts, std::span<const Leaf> rows, Allowance& allowance) {
  const auto add = [&](std::optional<KeyDomain> domain) {
    Part part{Sort::Type, {}, {}, domain};
    allowance.allocate(sizeof(Part) + rows.size() * sizeof(Part::Link));
    for (const Leaf& leaf : rows) {
      if (const Term type = unlisted_type(*row_of(leaf.term), domain))
        part.links.push_back({leaf.wire, {type, leaf.inside}});
    }
    const auto can_break = [](const Part::Link& link) { return !link.test.inside; };
    if (std::ranges::any_of(part.links, can_break)) parts.push_back(std::move(part));
  };
  for (const KeyDomain domain : kKeyDomains) add(domain);
  add(std::nullopt);
}

bool is_record_or_row(Term leaf, const Outline&) { return row_of(leaf) != nullptr; }

Element::Value blank_record(const Outline&) { return Entries{}; }

std::vector<Part> record_parts(const Position& position, const Outline&, Terms& terms, Allowance& allowance) {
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
  for (const std::string_view label : labels) parts.push_back(field_at(label, rows, terms, allowance));
  if (std::ranges::any_of(rows, [](const Leaf& leaf) { return row_of(leaf.term)->types_its_keys(); })) {
    add_spare_keys(parts, rows, allowance);
  } else if (needs_spare) {
    const auto is_taken = [&](const Label& label) {
      return std::ranges::binary_search(labels, std::string_view(label)) ||
             std::ranges::binary_search(position.kind.lacked, label);
    };
    parts.push_back(field_at(fresh_name("extra", is_taken), rows, terms, allowance));
  }
  return parts;
}

std::vector<Coordinate> record_coordinates(const Circuit& circuit, const Outline&, const std::vector<Part>& parts,
                                           Allowance& allowance) {
  std::vector<Coordinate> coordinates;
  coordinates.reserve(parts.size());
  Coordinate spare_keys;
  for (const Part& part : parts) {
    const auto as_field = [&](const ElementPtr& field) {
      return field->is<Absent>() && field->tags.empty() ? Piece{} : Piece{Entry{part.label, field}};
    };
    const auto as_key = [&](const ElementPtr& value) { return SpareKey{part.domain, value}; };
    if (part.sort == Sort::Field) {
      coordinates.push_back(specimens_as_choices(part, circuit, allowance, as_field));
      continue;
    }
    for (Choice& key : specimens_as_choices(part, circuit, allowance, as_key))
      offer(spare_keys, std::move(key), allowance);
  }
  if (spare_keys.empty()) return coordinates;

  for (const Leaf& leaf : circuit.leaves()) {
    if (leaf.inside || row_of(leaf.term) == nullptr) continue;
    coordinates.push_back(ways_to_break(leaf.wire, spare_keys, circuit, allowance));
  }
  return coordinates;
}

}  // namespace

const Production kRecords{is_record_or_row, blank_record, record_parts, record_coordinates};

}  // namespace roworacle::reference
