// The grammar of elements, run forwards. Elements of the greatest depth are shown as they are made, and only their
// parts are stored. It shares no choice of constants or keys with the pruned enumeration, which it checks.
#pragma once

#include <absl/functional/function_ref.h>

#include <span>
#include <vector>

#include "reference/enumeration/allowance.h"
#include "reference/enumeration/literal/vocabulary.h"
#include "reference/syntax/element.h"

namespace roworacle::reference {

// Every member may throw OutOfBudget.
class Grammar {
 public:
  // Returns true to end the enumeration, and each function that takes one returns whether it did.
  using Visit = absl::FunctionRef<bool(const Element&)>;

  // `most_pairs` limits spare keys and further components too. The depth starts at 0. The words must outlive it.
  Grammar(const Vocabulary& words, int most_pairs, Budget& budget)
      : words_(words), most_pairs_(static_cast<std::size_t>(most_pairs)), allowance_(budget) {}

  // The elements of the present depth or less.
  bool each_element(const Kind& kind, Visit visit);
  void deepen();

 private:
  using VisitTuple = absl::FunctionRef<bool(const Components&)>;

  bool each_constant(Visit visit);
  bool each_record(const Labels& lacked, Visit visit);
  // These add to an element that has no tags, and leave it as it was unless the enumeration ends.
  bool each_completion(Element& record, std::span<const Label> labels, Visit visit);
  bool each_with_spare_keys(Element& record, std::size_t used, std::size_t first, Visit visit);
  bool each_extension(Element& function, std::span<const ElementPtr> arguments, std::size_t first, Visit visit);
  bool each_function(std::size_t arity, Visit visit);
  bool each_cell(Visit visit);
  bool each_tuple(Visit visit);
  bool each_of_length(std::size_t length, Components& begun, VisitTuple visit);
  bool each_tagging(Element::Value value, Visit visit);
  bool each_tagging(Element& element, std::span<const Variable> variables, Visit visit);

  const Vocabulary& words_;
  std::size_t most_pairs_;
  Allowance allowance_;
  // The elements of lesser depth, with and without the undefined field. At depth 0 there are none.
  std::vector<ElementPtr> fields_;
  std::vector<ElementPtr> values_;
};

// The four domains and the rest.
constexpr std::size_t kClassesOfKeys = kKeyDomains.size() + 1;

}  // namespace roworacle::reference
