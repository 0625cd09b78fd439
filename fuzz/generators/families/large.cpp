// Implementations index, sort or split large unions, and blow up on them. Small cases never take those paths.
#include <algorithm>
#include <string>

#include "fuzz/generators/families/families.h"
#include "fuzz/generators/slip.h"
#include "fuzz/generators/types.h"

namespace roworacle::fuzz {
namespace {

// Literals that tell members apart, or only the case's few leaves when the features allow none. Some come twice.
std::vector<Term> draw_tags(Workbench& bench, std::size_t count) {
  const auto weight = [&](Feature feature, std::uint32_t share) { return bench.has(feature) ? share : 0; };
  const auto draw_style = [&] {
    return bench.weighted({1, weight(Feature::AtomLiterals, 10), weight(Feature::IntLiterals, 5),
                           weight(Feature::StringLiterals, 3), weight(Feature::Intervals, 3)});
  };
  const std::size_t usual = draw_style();
  std::vector<Term> tags;
  for (std::size_t i = 0; i < count; ++i) {
    const auto number = static_cast<std::int64_t>(bench.chance(8) ? bench.below(count) : i);
    switch (bench.chance(4) ? draw_style() : usual) {
      case 0: tags.push_back(draw_type(bench, bench.between(1, 2))); break;
      case 1: tags.push_back(bench.terms.atom("k" + std::to_string(number))); break;
      case 2: tags.push_back(bench.terms.integer(number)); break;
      case 3: tags.push_back(bench.terms.make(String{"k" + std::to_string(number)})); break;
      default: tags.push_back(interval(bench, 2 * number, 2 * number + (bench.chance(20) ? 2 : 1))); break;
    }
  }
  return tags;
}

// Changes a few members: most of the changes keep `old <= new`, and one may not.
std::vector<Term> disturb(Workbench& bench, std::vector<Term> members) {
  bench.shuffle(members);
  for (Term& member : members) {
    if (bench.chance(10)) member = draw_supertype(bench, member, kType);
  }
  switch (bench.weighted({4, 2, 2, 2})) {
    case 1: members.pop_back(); break;
    case 2: members.back() = draw_slip(bench, members.back(), kType); break;
    case 3: members.back() = draw_subtype(bench, members.back(), kType); break;
    default: break;
  }
  bench.shuffle(members);
  return members;
}

Sides tagged_union(Workbench& bench, std::size_t count, bool records) {
  Terms& terms = bench.terms;
  const std::vector<Term> tags = draw_tags(bench, count);
  if (!records) return {terms.union_of(tags), terms.union_of(disturb(bench, tags))};

  const std::vector<Label>& labels = bench.vocabulary.labels;
  const Tail usual_tail = draw_plain_tail(bench);
  const Term usual_payload = draw_field(bench, 2);
  const bool uniform = bench.chance(40);
  std::vector<Term> members;
  for (const Term tag : tags) {
    std::vector<Field> fields = {{labels[0], tag}, {labels[1], usual_payload}};
    if (!uniform) fields[1] = {labels[bench.between(1, labels.size() - 1)], draw_field(bench, 1)};
    // An index must not lose the members that have no tag, or an optional one.
    if (!uniform && bench.has(Feature::OptionalFields) && bench.chance(4)) fields[0].type = terms.optional(tag);
    if (!uniform && bench.chance(3)) fields.erase(fields.begin());
    members.push_back(
        terms.record(std::move(fields), uniform || !bench.chance(15) ? usual_tail : draw_plain_tail(bench)));
  }
  const Term whole = uniform ? terms.record({{labels[0], terms.union_of(tags)}, {labels[1], usual_payload}}, usual_tail)
                             : terms.union_of(members);
  return {whole, terms.union_of(disturb(bench, members))};
}

Sides untagged_union(Workbench& bench, std::size_t count) {
  std::vector<Term> members(count);
  for (Term& member : members) member = draw_record(bench, 3);
  const Term left = bench.chance(50) ? bench.terms.union_of(members) : draw_record(bench, 6);
  return {left, bench.terms.union_of(disturb(bench, members))};
}

// What is left of a type after each clause of a match but the last.
Sides as_clause_list(Workbench& bench, const Sides& sides) {
  const auto* clauses = sides.right->as<Union>();
  if (clauses == nullptr || !bench.has_difference()) return sides;
  return {bench.terms.make(Difference{sides.left, {clauses->members.begin(), clauses->members.end() - 1}}),
          clauses->members.back()};
}

Sides many_overloads(Workbench& bench, std::size_t count) {
  Terms& terms = bench.terms;
  const bool in_records = bench.has(Feature::Records) && bench.chance(30);
  const std::uint32_t share = bench.chance(50) ? 90 : 20;
  std::vector<Term> arrows;
  std::vector<Term> domains;
  std::vector<Term> codomains;
  for (const Term tag : draw_tags(bench, count)) {
    const Term domain = in_records ? terms.record({{bench.vocabulary.labels[0], tag}}, Tail::closed()) : tag;
    const Term codomain = draw_type(bench, 1);
    arrows.push_back(terms.arrow(domain, codomain));
    if (!domains.empty() && !bench.chance(share)) continue;
    domains.push_back(domain);
    if (std::ranges::find(codomains, codomain) == codomains.end()) codomains.push_back(codomain);
  }
  bench.shuffle(arrows);
  if (bench.chance(25)) arrows.pop_back();
  if (bench.chance(35)) codomains.pop_back();
  return {terms.intersection_of(arrows), terms.arrow(terms.union_of(domains), terms.union_of(codomains))};
}

}  // namespace

Sides large(Workbench& bench) {
  const std::size_t count = bench.chance(30) ? bench.between(25, 60) : bench.between(10, 24);
  const bool records = bench.has(Feature::Records) || bench.has(Feature::OpenRecords);
  const bool overloaded = bench.has(Feature::Arrows) && bench.has(Feature::Intersection);
  const std::size_t shape =
      bench.weighted({1, records ? 8U : 0U, records ? 3U : 0U, records ? 3U : 0U, overloaded ? 3U : 0U});
  if (shape == 4) return many_overloads(bench, count);
  const Sides sides = shape <= 1   ? tagged_union(bench, count, shape == 1)
                      : shape == 2 ? untagged_union(bench, count)
                                   : draw_cover(bench, 4, 3, count);
  return bench.chance(30) ? as_clause_list(bench, sides) : sides;
}

}  // namespace roworacle::fuzz
