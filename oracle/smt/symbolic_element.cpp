#include "oracle/smt/symbolic_element.h"

#include "reference/syntax/stack.h"

namespace roworacle::smt {
namespace {

Entries decode_entries(const SymbolicElement& element, const Assignment& assignment) {
  Entries record;
  for (std::size_t i = 0; i < element.labels.size(); ++i) {
    ElementPtr value = decode(element.fields[i], assignment);
    if (!value->is<Absent>() || !value->tags.empty()) record.entries.push_back({element.labels[i], std::move(value)});
  }
  if (holds(element.spare_defined, assignment)) {
    record.entries.push_back({element.spare_label, make_element(std::int64_t{0})});
  }
  return record;
}

Function decode_pairs(const SymbolicElement& element, const Assignment& assignment) {
  Function function;
  for (const SymbolicPair& pair : element.pairs) {
    if (!holds(pair.present, assignment)) continue;
    function.pairs.push_back({decode(pair.argument, assignment),
                              holds(pair.returns, assignment) ? decode(pair.result, assignment) : nullptr});
  }
  return function;
}

}  // namespace

ElementPtr decode(const SymbolicElement& element, const Assignment& assignment) {
  require_stack();
  Element::Value value = element.shape.chosen(assignment);
  if (std::holds_alternative<Entries>(value)) value = decode_entries(element, assignment);
  if (std::holds_alternative<Function>(value)) value = decode_pairs(element, assignment);

  std::vector<Variable> tags;
  for (const auto& [variable, tagged] : element.tags) {
    if (holds(tagged, assignment)) tags.push_back(variable);
  }
  return make_element(std::move(value), std::move(tags));
}

}  // namespace roworacle::smt
