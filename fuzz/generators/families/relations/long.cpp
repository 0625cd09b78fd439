// Records with more labels, and cycles with more steps, than a small buffer or a machine word has room for.
#include <string>
#include <vector>

#include "fuzz/generators/drawing/types.h"
#include "fuzz/generators/families/relations/families.h"
#include "fuzz/generators/rewriting/graph.h"
#include "fuzz/generators/rewriting/slip.h"

namespace roworacle::fuzz {
namespace {

// `turns` times round the pattern of records, and then back to the start. In a forked ring a second record leads to
// each next stop, so the paths double at every step.
Term ring(Workbench& bench, const std::vector<Row>& pattern, bool forked, std::size_t turns, Term base,
          std::size_t flawed, Term flaw) {
  Terms& terms = bench.terms;
  std::vector<Term> stops(pattern.size() * turns);
  for (Term& stop : stops) stop = terms.declare_recursion();
  for (std::size_t i = 0; i < stops.size(); ++i) {
    Row step = pattern[i % pattern.size()];
    step.fields[0].type = stops[(i + 1) % stops.size()];
    std::vector<Term> members = {terms.record(step.fields, step.tail)};
    if (forked) members.push_back(terms.record({{bench.vocabulary.spare_label, step.fields[0].type}}, step.tail));
    if ((i + 1) % pattern.size() == 0) members.push_back(i / pattern.size() == flawed ? flaw : base);
    Terms::define_recursion(stops[i], terms.union_of(std::move(members)));
  }
  return stops.front();
}

}  // namespace

Sides wide_records(Workbench& bench) {
  Terms& terms = bench.terms;
  std::vector<Field> fields(bench.chance(20) ? bench.between(62, 70) : bench.between(8, 34));
  for (std::size_t i = 0; i < fields.size(); ++i) {
    fields[i] = {"k" + std::to_string(i), bench.pick(bench.vocabulary.leaves)};
    if (bench.has(Feature::OptionalFields) && bench.chance(15)) fields[i].type = terms.optional(fields[i].type);
  }
  // Each cut takes one case of one field away from what is left.
  Term rest = terms.record(std::move(fields), draw_plain_tail(bench));
  Term whole = rest;
  std::vector<Term> pieces;
  const std::vector<Field>& listed = whole->as<Record>()->row.fields;
  std::size_t position = bench.below(listed.size());
  for (std::size_t cuts = bench.between(1, 3); cuts > 0; --cuts) {
    position = (position + bench.between(1, listed.size() / 3)) % listed.size();
    const Term other = draw_field(bench, 1);
    whole = with_operand(terms, whole, position, bench.either(listed[position].type, other));
    pieces.push_back(with_operand(terms, whole, position, other));
  }
  pieces.push_back(rest);
  bench.shuffle(pieces);
  return perhaps_slip(
      bench, {.left = whole, .right = terms.union_of(std::move(pieces)), .nearly_equivalent = true, .easy = true});
}

// Two rings of different lengths meet in every pair of their stops before either returns to its start.
Sides long_cycles(Workbench& bench) {
  const std::vector<Label>& labels = bench.vocabulary.labels;
  std::vector<Row> pattern(bench.chance(30) ? bench.between(4, 12) : bench.between(1, 3));
  for (Row& step : pattern) {
    const std::size_t position = bench.below(labels.size());
    step = {{}, {{labels[position], nullptr}}, draw_plain_tail(bench)};
    if (bench.chance(25)) step.fields.push_back({labels[(position + 1) % labels.size()], draw_field(bench, 1)});
  }
  const std::size_t most_turns = 2 + 12 / pattern.size();
  const Term base = draw_type(bench, bench.between(1, 3));
  const bool forked = bench.chance(30);
  const Term left = ring(bench, pattern, forked, bench.between(1, most_turns), base, 0, base);
  const std::size_t turns = bench.between(2, most_turns);
  const Term flaw = bench.chance(20)   ? draw_supertype(bench, base, kType)
                    : bench.chance(12) ? base
                                       : draw_slip(bench, base, kType);
  return {.left = left, .right = ring(bench, pattern, forked, turns, base, bench.below(turns), flaw), .easy = true};
}

}  // namespace roworacle::fuzz
