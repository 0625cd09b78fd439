// The enumeration finds elements of a type, and each becomes a value that resembles it. The calculus cannot write a
// given finite relation, so a function becomes a constant one, or one that never returns. A constant function is in an
// arrow when its result is in the codomain or the domain is empty. So is the relation that has one argument from each
// domain, which therefore stands for it. Nor can the calculus write `other`, a tuple, a list, a function of another
// arity or a key that is no label. A float stands in for those, the key is dropped, and what has left the type by that
// is no sample of it.
#include "reference/calculus/samples.h"

#include <algorithm>
#include <memory>
#include <utility>

#include "reference/enumeration/pruned.h"
#include "reference/leaves.h"
#include "reference/membership.h"
#include "reference/syntax/match.h"
#include "reference/syntax/stack.h"
#include "reference/syntax/traversal.h"

namespace roworacle::reference {
namespace {

constexpr std::size_t kMostSamples = 6;
// How many constant functions deep a sample goes before one never returns.
constexpr int kDeepestSample = 3;

Sample constant_sample(const auto& constant) { return {make_expression(Constant{constant}), make_element(constant)}; }

Sample stand_in() { return constant_sample(0.5); }

// Evaluation ends at a name that has no value, and the attempt is then given up, as a diverging one is.
ExpressionPtr no_result(Terms& terms) {
  return make_expression(Global{std::make_shared<const Declaration>(Declaration{"diverge", terms.none()})});
}

// Parts of the type whose elements may differ in ways that a program sees.
std::vector<Term> slices_of(Terms& terms, Term type) {
  std::vector<Term> slices{type};
  for (const Term leaf : leaves_of(std::span(&type, 1))) {
    if (slices.size() >= 2 * kMostSamples) break;
    if (leaf != type) slices.push_back(terms.intersection_of({type, leaf}));
    // The least element has no optional field.
    const Row* row = row_of(leaf);
    if (row == nullptr) continue;
    std::vector<Field> present;
    for (const Field& field : row->fields) {
      if (field.type->sort == Sort::Field && !field.type->is<Absent>()) present.push_back({field.label, terms.any()});
    }
    if (!present.empty()) slices.push_back(terms.intersection_of({type, leaf, terms.record(present, Tail::open())}));
  }
  return slices;
}

}  // namespace

Samples::Samples(Terms& terms, Term type, Budget& budget) : terms_(terms), type_(type), budget_(budget) {}

const std::vector<Sample>& Samples::of(Term domain) {
  if (const auto known = known_.find(domain); known != known_.end()) return known->second;
  std::vector<Sample> samples;
  for (const Term slice : slices_of(terms_, domain)) {
    const auto is_in_slice = [&](const Sample& sample) { return belongs(*sample.element, slice, budget_); };
    if (samples.size() == kMostSamples || std::ranges::any_of(samples, is_in_slice)) continue;
    const ElementPtr element = find_witness({slice, terms_.none()}, budget_);
    if (element == nullptr) continue;
    for (const int depth : {kDeepestSample, 0}) {
      Sample sample = realise(*element, std::span(&domain, 1), depth);
      if (!belongs(*sample.element, domain, budget_)) continue;
      samples.push_back(std::move(sample));
      break;
    }
  }
  return known_[domain] = std::move(samples);
}

ElementPtr Samples::element_of(const Expression& function) const {
  const auto known = functions_.find(&function);
  return known == functions_.end() ? nullptr : known->second;
}

Sample Samples::realise(const Element& element, std::span<const Term> expected, int depth) {
  budget_.spend();
  require_stack();
  return match(
      element.value,
      [&](const Entries& record) {
        ExpressionPtr value = make_expression(EmptyRecord{});
        Entries realised;
        for (const auto& [label, field] : record.entries) {
          if (field->is<Absent>()) continue;
          const Sample sample = realise(*field, field_types_at(expected, label), depth);
          value = make_expression(Extension{value, label, sample.value});
          realised.entries.push_back({label, sample.element});
        }
        return Sample{value, make_element(std::move(realised))};
      },
      [&](const Function& relation) {
        return relation.arity == 1 ? realise_function(relation, expected, depth) : stand_in();
      },
      [](const Is<Other, Absent, EmptyList, Components, ConsCell> auto&) { return stand_in(); },
      [&](const Is<std::int64_t, double, String, Atom> auto& constant) { return constant_sample(constant); });
}

Sample Samples::realise_function(const Function& relation, std::span<const Term> expected, int depth) {
  std::vector<Term> codomains;
  for (const Arrow& arrow : arrows_among(expected)) codomains.push_back(arrow.codomain);
  ElementPtr result = relation.pairs.empty() ? nullptr : relation.pairs.front().result;
  if (depth > 0 && result == nullptr)
    result = find_witness({terms_.intersection_of(codomains), terms_.none()}, budget_);

  ExpressionPtr body = no_result(terms_);
  Function realised;
  if (depth > 0 && result != nullptr) {
    const Sample constant = realise(*result, codomains, depth - 1);
    body = constant.value;
    for (const ElementPtr& argument : one_of_each_domain()) realised.pairs.push_back({argument, constant.element});
  }
  Sample sample{make_expression(Abstraction{terms_.arrow(terms_.any(), terms_.any()), "x", std::move(body)}),
                make_element(std::move(realised))};
  functions_.emplace(sample.value, sample.element);
  return sample;
}

const std::vector<ElementPtr>& Samples::one_of_each_domain() {
  if (!domains_.empty()) return domains_;
  std::vector<ElementPtr> found;
  for (const Term term : subterms(std::span(&type_, 1))) {
    const auto* arrow = term->as<Arrow>();
    if (arrow == nullptr) continue;
    const auto is_in_domain = [&](const ElementPtr& element) { return belongs(*element, arrow->domain, budget_); };
    if (std::ranges::any_of(found, is_in_domain)) continue;
    if (ElementPtr element = find_witness({arrow->domain, terms_.none()}, budget_)) found.push_back(std::move(element));
  }
  return domains_ = std::move(found);
}

std::vector<Term> field_types_at(std::span<const Term> types, const Label& label) {
  std::vector<Term> fields;
  for (const Term leaf : leaves_of(types)) {
    const Row* row = row_of(leaf);
    if (row == nullptr) continue;
    for (const Term field : {row->find(label), row->find(KeyDomain::Atom), row->tail.rest}) {
      if (field == nullptr) continue;
      fields.push_back(field);
      break;
    }
  }
  return fields;
}

std::vector<Arrow> arrows_among(std::span<const Term> types) {
  std::vector<Arrow> arrows;
  for (const Term leaf : leaves_of(types)) {
    if (const auto* arrow = leaf->as<Arrow>()) arrows.push_back(*arrow);
  }
  return arrows;
}

}  // namespace roworacle::reference
