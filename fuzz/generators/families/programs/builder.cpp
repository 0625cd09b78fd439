// Choosing a way, and the ways that build constants and records.
#include "fuzz/generators/families/programs/builder.h"

#include <algorithm>
#include <array>
#include <utility>

#include "fuzz/generators/drawing/types.h"
#include "fuzz/generators/families/programs/goals.h"
#include "fuzz/generators/families/programs/plain_facts.h"
#include "fuzz/generators/rewriting/graph.h"
#include "reference/syntax/match.h"

namespace roworacle::fuzz {

ProgramBuilder::ProgramBuilder(Workbench& bench, std::shared_ptr<Terms> store, const Features& allowed)
    : bench_(bench), terms_(bench.terms), store_(std::move(store)), allowed_(allowed), schemes_(bench, allowed) {}

bool ProgramBuilder::may_write(Term annotation) const {
  if (mentions_any(annotation, unnamed_)) return false;
  return allowed_ == kCoreFeatures || allowed_.includes(features_of({Emptiness{annotation}, store_}));
}

ExpressionPtr ProgramBuilder::build(Term goal, std::size_t size) {
  constexpr int kDeepest = 14;
  if (goal == nullptr || goals_left_ == 0 || depth_ == kDeepest) return nullptr;
  --goals_left_;
  ++depth_;
  ExpressionPtr built = try_ways(goal, size);
  --depth_;
  return built;
}

ExpressionPtr ProgramBuilder::try_ways(Term goal, std::size_t size) {
  using Self = ProgramBuilder;
  struct Way {
    ExpressionPtr (Self::*build)(Term, std::size_t);
    std::size_t weight;
  };
  const bool small = size == 0;
  // An annotation repeats its goal, so calls inside calls would double the size of types each time.
  constexpr std::size_t kLargestAnnotated = 24;
  const bool functions = !small && bench_.has(Feature::Arrows) && printed_size(goal) <= kLargestAnnotated;
  const bool record = goal->is<Record>();
  const std::size_t of_parameters = routes_.empty() ? 0 : (size < 2 ? 600 : 120);
  auto ways = std::to_array<Way>({
      {&Self::by_parameter, of_parameters},
      {&Self::by_update, record ? of_parameters : 0},
      {&Self::introduce, small || record || goal->is<Arrow>() ? 60U : 20U},
      {&Self::by_selection, small ? 0U : (record ? 15U : 70U)},
      {&Self::by_deletion, small || !record ? 0U : 25U},
      {&Self::by_extension, small || !record ? 0U : 25U},
      {&Self::by_call, functions ? 70 + 50 * size : 0U},
      {&Self::by_declared, declared_.empty() || small ? 0U : 250U},
      {&Self::by_new_declaration, small ? 0U : 12U},
      {&Self::by_divergence, functions && bench_.has(Feature::Recursion) ? 1U : 0U},
      {&Self::slip, slip_ == Slip::Requested ? (small ? 25U : 40U) : 0U},
  });
  const Slip before = slip_;
  for (;;) {
    std::size_t total = 0;
    for (const Way& way : ways) total += way.weight;
    if (total == 0 || goals_left_ == 0) return nullptr;
    auto way = ways.begin();
    for (std::size_t rest = bench_.below(total); rest >= way->weight; ++way) rest -= way->weight;
    if (ExpressionPtr built = (this->*way->build)(goal, size)) return built;
    slip_ = before;
    way->weight = 0;
  }
}

bool ProgramBuilder::slips_here(std::uint32_t percent) {
  if (slip_ != Slip::Requested || !bench_.chance(percent)) return false;
  slip_ = Slip::Made;
  return true;
}

// Something of a nearby type, or whatever a parameter gives.
ExpressionPtr ProgramBuilder::slip(Term goal, std::size_t size) {
  slip_ = Slip::Made;
  if (!routes_.empty() && bench_.chance(35)) return follow(Route(bench_.pick(routes_)), size);
  return build(draw_stray(bench_, goal).outside, size);
}

ExpressionPtr ProgramBuilder::introduce(Term goal, std::size_t size) {
  const auto of_example = [&] {
    const Term example = draw_example(bench_, goal);
    return example != goal ? build(example, size) : nullptr;
  };
  return match(
      goal->form, [&](const Atom& atom) { return make_expression(Constant{atom}); },
      [&](const String& string) { return make_expression(Constant{string}); },
      [&](const Interval& interval) {
        return interval.low && interval.low == interval.high ? make_expression(Constant{*interval.low})
                                                             : introduce(draw_example(bench_, goal), size);
      },
      [&](Basic basic) {
        return basic == Basic::Float ? make_expression(Constant{1.5}) : introduce(draw_example(bench_, goal), size);
      },
      [&](const Record& record) { return record_literal(record.row, size); },
      [&](const Arrow& arrow) { return function(written_arrow(arrow), arrow, size); },
      [&](const Union& sum) {
        ExpressionPtr member = build(bench_.pick(sum.members), size);
        return member ? member : of_example();
      },
      [&](const Intersection& meet) {
        const auto least = std::ranges::find_if(meet.members, [&](Term one) { return plainly_below(one, goal); });
        return least != meet.members.end() ? build(*least, size) : of_example();
      },
      [&](const Recursion& recursion) { return size > 0 ? build(recursion.body, size - 1) : of_example(); },
      [&](const auto&) { return of_example(); });
}

ExpressionPtr ProgramBuilder::record_literal(const Row& row, std::size_t size) {
  if (row.tail.form == Tail::Form::Variable) return nullptr;
  std::vector<Field> fields = row.fields;
  for (const Label& label : row.tail == Tail::open() ? bench_.some_labels(25) : Labels{}) {
    if (row.find(label) == nullptr) fields.push_back({label, draw_goal(bench_, 1)});
  }
  bench_.shuffle(fields);
  ExpressionPtr literal = make_expression(EmptyRecord{});
  for (const auto& [label, field] : fields) {
    const bool optional = plainly_below(terms_.absent(), field);
    if (optional && !bench_.chance(50)) continue;
    const Term present = present_part(terms_, field);
    const Term type = present != nullptr || optional ? present : draw_example(bench_, field);
    ExpressionPtr value = type != nullptr && type->sort == Sort::Type ? build(type, size / fields.size()) : nullptr;
    if (!value && !optional) return nullptr;
    if (value) literal = make_expression(Extension{literal, label, std::move(value)});
  }
  return literal;
}

ExpressionPtr ProgramBuilder::by_selection(Term goal, std::size_t size) {
  const Label& selected = bench_.pick(bench_.vocabulary.labels);
  std::vector<Field> fields = {{selected, goal}};
  for (const Label& label : bench_.some_labels(45)) {
    if (label != selected) fields.push_back({label, draw_goal_field(bench_)});
  }
  const Term holder = terms_.record(std::move(fields), draw_plain_tail(bench_));
  ExpressionPtr record = build(holder, bench_.chance(60) ? size : size - 1);
  return record ? make_expression(Selection{std::move(record), selected}) : nullptr;
}

ExpressionPtr ProgramBuilder::by_deletion(Term goal, std::size_t size) {
  const Label& label = bench_.pick(bench_.vocabulary.labels);
  if (!plainly_below(with_field(terms_, goal, label, terms_.absent()), goal)) return nullptr;
  ExpressionPtr record = build(with_field(terms_, goal, label, draw_goal_field(bench_)), size - 1);
  return record ? make_expression(Deletion{std::move(record), label}) : nullptr;
}

ExpressionPtr ProgramBuilder::by_extension(Term goal, std::size_t size) {
  const std::vector<Field>& fields = goal->as<Record>()->row.fields;
  if (fields.empty()) return nullptr;
  const auto& [label, field] = bench_.pick(fields);
  ExpressionPtr value = build(present_part(terms_, field), size / 3);
  ExpressionPtr record = value ? build(with_field(terms_, goal, label, terms_.absent()), size - 1) : nullptr;
  return record ? make_expression(Extension{std::move(record), label, std::move(value)}) : nullptr;
}

}  // namespace roworacle::fuzz
