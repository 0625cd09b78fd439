#include "reference/syntax/reader/kinding.h"

#include <algorithm>
#include <utility>

#include "reference/syntax/input_limits.h"
#include "reference/syntax/printer.h"
#include "reference/syntax/reader/mistake.h"

namespace roworacle::reader {
namespace {

std::string describe_labels(const Labels& labels) {
  constexpr std::size_t kMostNamed = 12;
  if (labels.empty()) return "no label";
  std::string text;
  for (std::size_t i = 0; i < std::min(labels.size(), kMostNamed); ++i) {
    text += (i == 0 ? "" : ", ") + cite(print_label(labels[i]));
  }
  return labels.size() > kMostNamed ? fmt::format("{} and {} more", text, labels.size() - kMostNamed) : text;
}

std::string describe_kind(const Kinded& term) {
  if (term.lacked != nullptr) return "a row that lacks " + describe_labels(*term.lacked);
  return term.term->sort == Sort::Field ? "a field-type" : "a type";
}

}  // namespace

void require_type(const Kinded& term, std::string_view where, std::string_view role) {
  if (term.term->sort == Sort::Type) return;
  fail(where, "wrong kind: {} must be a type, but this is {}", role, describe_kind(term));
}

void require_field_type(const Kinded& term, std::string_view where, std::string_view role) {
  if (term.term->sort != Sort::Row) return;
  fail(where, "wrong kind: {} must be a type or a field-type, but this is {}", role, describe_kind(term));
}

Kinded require_one_kind(const Kinded& first, const Kinded& second, std::string_view where) {
  if (first.fits_every_kind) return second;
  if (second.fits_every_kind) return first;
  if (first.lacked == nullptr && second.lacked == nullptr)
    return first.term->sort >= second.term->sort ? first : second;
  if (first.lacked != nullptr && second.lacked != nullptr && *first.lacked == *second.lacked) return first;
  fail(where, "the kinds differ: this is {}, but it goes with {}", describe_kind(second), describe_kind(first));
}

void require_row(const Kinded& term, std::string_view where, std::string_view variable, const Labels* lacked) {
  if (term.fits_every_kind || (term.lacked != nullptr && (lacked == nullptr || *lacked == *term.lacked))) return;
  fail(where, "wrong kind: {} stands for a row{}, but this is {}", cite(variable),
       lacked == nullptr ? "" : " that lacks " + describe_labels(*lacked), describe_kind(term));
}

void RowKinds::pad(Terms& terms, Row& row, std::string_view where) {
  const auto [entry, is_new] = kinds_.try_emplace(row.tail.variable);
  Lacked& kind = entry->second;
  const Labels written = row.labels();
  for (const Label& label : written) {
    if (kind.labels.contains(label)) continue;
    if (kind.frozen) {
      fail(where, "{} cannot stand beside {}: in the query it lacks {}, and an answer does not change a kind",
           cite(print_label(label)), cite(".." + row.tail.variable), describe_labels(lacked_by(row.tail.variable)));
    }
    kind.labels.insert(label);
    stale_ = stale_ || !is_new;
  }
  if (stale_ || kind.labels.size() == written.size()) return;
  padding_ += kind.labels.size() - written.size();
  if (padding_ > kLargestPadding) {
    fail_at_limit(where, "padding the row variables adds more than the limit of {} fields", kLargestPadding);
  }
  const Term anything = terms.any_field();
  row.fields.reserve(kind.labels.size());
  for (const Label& label : kind.labels) {
    if (!std::ranges::binary_search(written, label)) row.fields.push_back({label, anything});
  }
}

bool RowKinds::take_stale() {
  padding_ = 0;
  return std::exchange(stale_, false);
}

void RowKinds::freeze() {
  for (auto& entry : kinds_) entry.second.frozen = true;
}

void RowKinds::assume(const std::string& variable, const Labels& lacked) {
  kinds_[variable] = {{lacked.begin(), lacked.end()}, true};
}

Labels RowKinds::lacked_by(const std::string& variable) const {
  const auto& labels = kinds_.at(variable).labels;
  Labels sorted(labels.begin(), labels.end());
  std::ranges::sort(sorted);
  return sorted;
}

}  // namespace roworacle::reader
