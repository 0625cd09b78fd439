#include "oracle/smt/smtlib.h"

#include <fmt/format.h>

#include <iterator>

#include "oracle/smt/clauses.h"
#include "reference/syntax/match.h"
#include "reference/syntax/printer.h"
#include "reference/syntax/stack.h"

namespace roworacle::smt {
namespace {

// What each input means. The positions of the element are numbered, from e0 at its top.
class Legend {
 public:
  explicit Legend(const Problem& problem) : meanings_(problem.circuit.nodes()) { describe(problem.element, "the top"); }

  const std::vector<std::string>& positions() const { return positions_; }
  const std::string& meaning(std::uint32_t node) const { return meanings_[node]; }

 private:
  void describe(const SymbolicElement& element, std::string_view place) {
    require_stack();
    const std::string name = fmt::format("e{}", positions_.size());
    std::vector<std::string> candidates;
    for (const Element::Value& value : element.shape.candidates()) {
      const std::string candidate = match(
          value, [](const Entries&) -> std::string { return "a record"; },
          [](const Function& function) {
            return function.arity == 1 ? "a function" : fmt::format("a function of arity {}", function.arity);
          },
          [](const Components&) -> std::string { return "a tuple"; },
          [](const ConsCell&) -> std::string { return "a cell"; }, [&](const auto&) { return print(Element{value}); });
      explain(element.shape.at_least(candidates.size()), fmt::format("{} is {} or later in its list", name, candidate));
      candidates.push_back(candidate);
    }
    positions_.push_back(fmt::format("{}, {}, is one of: {}", name, place, fmt::join(candidates, ", ")));
    for (const auto& [variable, tag] : element.tags)
      explain(tag, fmt::format("{} has the tag {}", name, print(variable)));
    describe_record(element, name);
    for (std::size_t i = 0; i < element.pairs.size(); ++i) {
      describe(element.pairs[i], fmt::format("pair {} of {}", i + 1, name));
    }
    if (element.tuple) describe_tuple(*element.tuple, name);
    if (element.cell) {
      describe(element.cell->head, fmt::format("the head of {}", name));
      describe(element.cell->tail, fmt::format("the tail of {}", name));
    }
  }

  void describe_record(const SymbolicElement& record, std::string_view name) {
    for (std::size_t i = 0; i < record.labels.size(); ++i) {
      describe(record.fields[i], fmt::format("the field {} of {}", print_label(record.labels[i]), name));
    }
    for (const auto& [domain, spares] : record.spare_keys) {
      const std::string key = domain == KeyDomain::Atom ? "a label that no term lists"
                              : domain                  ? fmt::format("a key in {}", name_of(*domain))
                                                        : "a key in no domain";
      for (const SymbolicSpare& spare : spares) describe(spare, name, key);
    }
  }

  void describe_tuple(const SymbolicTuple& tuple, std::string_view name) {
    for (std::size_t i = 0; i < tuple.components.size(); ++i) {
      explain(tuple.has_component[i], fmt::format("{} has component {} and those before it", name, i));
      describe(tuple.components[i], fmt::format("component {} of {}", i, name));
    }
    const std::string further = fmt::format("a further component, if it has the first {}", tuple.components.size());
    for (const SymbolicSpare& spare : tuple.further) describe(spare, name, further);
  }

  void describe(const SymbolicSpare& spare, std::string_view owner, std::string_view what) {
    const std::string value = spare.value ? fmt::format(", with the value e{}", positions_.size()) : "";
    explain(spare.present, fmt::format("{} has {}{}", owner, what, value));
    if (spare.value) describe(*spare.value, fmt::format("a value of {} at a place of its own", owner));
  }

  void describe(const SymbolicPair& pair, std::string_view name) {
    explain(pair.present, fmt::format("{} is present", name));
    explain(pair.returns, fmt::format("{} has a result, not an error", name));
    const std::size_t arity = pair.arguments.size();
    for (std::size_t i = 0; i < arity; ++i) {
      describe(pair.arguments[i], arity == 1 ? fmt::format("the argument in {}", name)
                                             : fmt::format("argument {} of {} in {}", i + 1, arity, name));
    }
    describe(pair.result, fmt::format("the result in {}{}", name, arity == 0 ? ", which has no argument" : ""));
  }

  void explain(Formula input, std::string meaning) { meanings_[input.node()] = std::move(meaning); }

  std::vector<std::string> positions_;
  std::vector<std::string> meanings_;
};

// A query's text stands in comments only, and as printable ASCII, so that no solver can see the comment end early.
std::string comment(std::string_view text) {
  std::string line = "; ";
  for (const char byte : text) {
    if (byte >= ' ' && byte <= '~') {
      line += byte;
    } else {
      line += fmt::format("\\x{:02x}", static_cast<unsigned char>(byte));
    }
  }
  return line + '\n';
}

std::string assertion(const Clause& clause) {
  std::vector<std::string> literals;
  for (const Formula literal : clause) {
    literals.push_back(literal.negated() ? fmt::format("(not v{})", literal.node())
                                         : fmt::format("v{}", literal.node()));
  }
  if (literals.size() > 1) return fmt::format("(assert (or {}))\n", fmt::join(literals, " "));
  return fmt::format("(assert {})\n", literals.empty() ? "false" : literals.front());
}

}  // namespace

std::string to_smtlib(const Problem& problem, std::size_t depth) {
  const std::vector<Clause> clauses = clauses_of(problem.circuit, problem.goal);
  std::vector<bool> used(problem.circuit.nodes(), false);
  for (const Clause& clause : clauses) {
    for (const Formula literal : clause) used[literal.node()] = true;
  }

  const Legend legend(problem);
  std::string text = comment("sat: the query is false, and a model describes a witness.");
  text += comment(problem.covers ? "unsat: the query is true."
                                 : fmt::format("unsat: no witness has a depth of {} or less.", depth));
  for (const std::string& position : legend.positions()) text += comment(position);
  text += "(set-logic QF_UF)\n";
  for (std::uint32_t node = 1; node < problem.circuit.nodes(); ++node) {
    if (!used[node]) continue;
    text += fmt::format("(declare-const v{} Bool)", node);
    text += legend.meaning(node).empty() ? "\n" : " " + comment(legend.meaning(node));
  }
  for (const Clause& clause : clauses) text += assertion(clause);
  return text + "(check-sat)\n";
}

}  // namespace roworacle::smt
