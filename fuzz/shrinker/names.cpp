#include "fuzz/shrinker/names.h"

#include <algorithm>
#include <array>
#include <iterator>
#include <tuple>
#include <utility>

#include "fuzz/generators/rewriting/graph.h"
#include "fuzz/generators/rewriting/renaming.h"
#include "reference/syntax/printer.h"
#include "reference/syntax/traversal.h"

namespace roworacle::fuzz {
namespace {

constexpr std::array<std::string_view, 8> kLetters = {"abcdefgh", "xyzuvw", "stuv",   "abcd",
                                                      "fgh",      "rst",    "xyzuvw", "fgh"};

std::string canonical_name(Name::Space space, std::size_t index) {
  const std::string_view letters = kLetters.at(static_cast<std::size_t>(space));
  return index < letters.size() ? std::string(1, letters[index]) : letters.front() + std::to_string(index);
}

// Labels keep their order, in which fields are printed. The other names are given from left to right.
Renaming all_names(std::vector<Name> names) {
  const auto is_label = [](const Name& name) { return name.space == Name::Space::Label; };
  std::vector<Name> labels;
  std::ranges::copy_if(names, std::back_inserter(labels), is_label);
  std::ranges::sort(labels);
  std::erase_if(names, is_label);
  names.insert(names.end(), labels.begin(), labels.end());
  Renaming renaming;
  std::array<std::size_t, kLetters.size()> used = {};
  for (const Name& name : names) {
    renaming.names[name] = canonical_name(name.space, used.at(static_cast<std::size_t>(name.space))++);
  }
  return renaming;
}

// The first canonical name that is free, unless the name is an earlier one.
Renaming one_name(const Name& name, const std::vector<Name>& names) {
  for (std::size_t index = 0;; ++index) {
    const Name candidate{name.space, canonical_name(name.space, index)};
    if (candidate == name || std::ranges::find(names, candidate) == names.end()) return {{{name, candidate.text}}, {}};
  }
}

// From zero upwards, so that neighbours stay neighbours and a gap stays a gap.
Renaming small_numbers(const std::vector<std::int64_t>& numbers) {
  Renaming renaming;
  std::int64_t next = 0;
  for (std::size_t i = 0; i < numbers.size(); ++i) {
    if (i > 0) next += numbers[i - 1] + 1 == numbers[i] ? 1 : 2;
    renaming.numbers[numbers[i]] = next;
  }
  return renaming;
}

}  // namespace

Query with_canonical_names(Query query, absl::FunctionRef<bool(const Query&)> still_fails) {
  const auto attempt = [&](const Renaming& renaming) {
    const bool changes =
        std::ranges::any_of(renaming.names, [](const auto& to) { return to.first.text != to.second; }) ||
        std::ranges::any_of(renaming.numbers, [](const auto& to) { return to.first != to.second; });
    if (!changes) return true;
    Query renamed = rename(query, renaming);
    if (!still_fails(renamed)) return false;
    query = std::move(renamed);
    return true;
  };
  const Mentions mentions = mentions_of(query);
  attempt(small_numbers(mentions.numbers));
  if (!attempt(all_names(mentions.names))) {
    for (const Name& name : mentions.names) attempt(one_name(name, mentions_of(query).names));
  }
  return query;
}

Query with_members_in_order(const Query& query, absl::FunctionRef<bool(const Query&)> still_fails) {
  Terms& terms = *query.terms;
  // `absent` stays last, where it prints as `?`.
  const auto rank = [](Term term) { return std::tuple(term->is<Absent>(), printed_size(term), print(term)); };
  const auto in_order = [&](Term original, Term rebuilt) {
    if (!original->is<Union>() && !original->is<Intersection>()) return rebuilt;
    // The ranks are those of the original members, since a rebuilt one may hold a Recursion without a body.
    std::vector<std::pair<decltype(rank(original)), std::size_t>> ranked;
    for (const Term member : operands(original)) ranked.emplace_back(rank(member), ranked.size());
    std::ranges::sort(ranked);
    const Operands members = operands(rebuilt);
    Operands sorted;
    for (const auto& member : ranked) sorted.push_back(members[member.second]);
    return with_operands(terms, rebuilt, sorted);
  };
  std::vector<Term> roots = terms_of(query);
  for (Term& root : roots) root = rewrite(terms, root, in_order);
  const Query ordered = with_terms(query, roots);
  return print(ordered) != print(query) && still_fails(ordered) ? ordered : query;
}

}  // namespace roworacle::fuzz
