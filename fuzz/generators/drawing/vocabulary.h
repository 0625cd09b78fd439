// The few features, names and basic types that one case is made of.
//
// Terms over a small vocabulary overlap, which makes their relation hard to decide. A new vocabulary for each case
// (swarm testing) lets every combination of features come up without the others in its way.
#pragma once

#include <string>
#include <vector>

#include "fuzz/generators/features.h"
#include "reference/syntax/term.h"

namespace roworacle::fuzz {

class Workbench;

struct RowVariable {
  std::string name;
  Labels lacked;
};

struct Vocabulary {
  Features features;
  // Two or more, in no order, and one that is kept for padding and for elements.
  std::vector<Label> labels;
  Label spare_label;
  std::vector<std::string> atoms;
  std::vector<std::string> strings;
  // The case's integers lie just above it.
  std::int64_t least_integer = 0;
  // All four, in the order in which the case favours them. Empty without key domains and rests.
  std::vector<KeyDomain> key_domains;
  // Basic types, literals and type variables: two or more.
  std::vector<Term> leaves;
  // Empty without the feature.
  std::vector<Term> type_variables;
  std::vector<Term> field_variables;
  std::vector<RowVariable> row_variables;
};

// Those of the features that a case can use. Keys need a record to stand in, and since an edit can turn any end of a
// list into a plain one, `any-list-ends` needs `improper-lists`.
Features usable_among(Features features);

// Gives the workbench a vocabulary with some of the `allowed` features, and with all of them that are `wanted`.
// Within the core features it draws nothing for the others.
void draw_vocabulary(Workbench& bench, const Features& allowed, const Features& wanted);

std::int64_t draw_integer(Workbench& bench);
// The interval, or null when it has no integer, is out of range or needs a feature that the case lacks.
Term interval(Workbench& bench, std::optional<std::int64_t> low, std::optional<std::int64_t> high);
// `int` when the features allow nothing else.
Term draw_interval(Workbench& bench);

}  // namespace roworacle::fuzz
