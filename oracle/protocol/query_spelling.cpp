#include "oracle/protocol/query_spelling.h"

#include <nlohmann/json.hpp>
#include <string_view>
#include <utility>

#include "oracle/protocol/spelling.h"
#include "reference/syntax/printer.h"
#include "reference/syntax/stack.h"

namespace roworacle::protocol {
namespace {

class QuerySpeller {
 public:
  std::string take() { return std::move(out_); }

  void query(const Json& tree) {
    const std::string& kind = string_member(tree, "kind");
    if (kind == "empty") {
      operand("empty ", tree, "term");
    } else if (kind == "member") {
      part("member ", tree, "element");
      operand(" of ", tree, "term");
    } else if (kind == "tally" || kind == "solvable") {
      put(kind + " ");
      each(array_member(tree, "constraints"), &QuerySpeller::relation);
      if (!array_member(tree, "fixed").empty()) put(" fixed ");
      each(array_member(tree, "fixed"), &QuerySpeller::variable);
    } else if (!call(tree, kind)) {
      relation(tree);
    }
  }

 private:
  void relation(const Json& tree) {
    const std::string& kind = string_member(tree, "kind");
    if (!is_one_of(kind, {"subtype", "supertype", "equivalent"})) {
      throw ProtocolError(excerpt(kind) + " is no kind of query here");
    }
    operand("", tree, "left");
    operand(kind == "subtype" ? " <= " : kind == "supertype" ? " >= " : " == ", tree, "right");
  }

  // An operator or a named relation. False if it is neither.
  bool call(const Json& tree, const std::string& kind) {
    const std::string opening = kind + "(";
    if (is_one_of(kind, {"disjoint", "assignable", "compatible"})) {
      operand(opening, tree, "left");
      operand(", ", tree, "right");
    } else if (is_one_of(kind, {"subst", "simplify", "lower", "upper"})) {
      operand(opening, tree, "term");
      if (kind == "subst") bindings(object_member(tree, "bindings"));
    } else if (kind == "domain" || kind == "apply") {
      operand(opening, tree, "function");
      if (kind == "apply") arguments(tree);
    } else if (is_one_of(kind, {"select", "delete", "extend", "put", "lookup"})) {
      operand(opening, tree, "record");
      put(", " + (kind == "lookup" ? spell_key_domain(tree) : spell_string(tree, "label")));
    } else if (is_one_of(kind, {"fetch", "insert", "remove"})) {
      operand(opening, tree, "tuple");
      put(", " + spell_integer(member(tree, "index")));
    } else if (kind == "head" || kind == "tail") {
      operand(opening, tree, "cell");
    } else {
      return false;
    }
    if (is_one_of(kind, {"extend", "put", "insert"})) operand(", ", tree, "value");
    put(")");
    return true;
  }

  void bindings(const Json& substitution) {
    for (const auto& binding : substitution.items()) {
      put(", " + print(parse_variable(binding.key())) + " := ");
      put(spell_term(binding.value()));
    }
  }

  void arguments(const Json& tree) {
    if (find_given(tree, "arguments") == nullptr) return operand(", ", tree, "argument");
    if (find_given(tree, "argument") != nullptr) throw ProtocolError(R"(give "argument" or "arguments", not both)");
    for (const Json& argument : array_member(tree, "arguments")) put(", " + spell_term(argument));
  }

  void element(const Json& tree) {
    require_stack();
    untagged_element(tree, string_member(tree, "kind"));
    if (tree.contains("tags") && !array_member(tree, "tags").empty()) {
      enclosed("@[", array_member(tree, "tags"), "]", &QuerySpeller::variable);
    }
  }

  void untagged_element(const Json& tree, const std::string& kind) {
    if (kind == "absent" || kind == "other") {
      put(kind);
    } else if (kind == "int") {
      put(spell_integer(member(tree, "value")));
    } else if (kind == "float") {
      if (!member(tree, "value").is_number()) throw ProtocolError("a float's value must be a number");
      put(print(*make_element(member(tree, "value").get<double>())));
    } else if (kind == "string" || kind == "atom") {
      put((kind == "atom" ? ":" : "") + spell_string(tree, "value"));
    } else if (kind == "record" || kind == "map") {
      const Json& fields = array_member(tree, "fields");
      enclosed("{", fields, fields.empty() ? "" : ", ", &QuerySpeller::entry);
      if (kind == "map") each(array_member(tree, "entries"), &QuerySpeller::keyed_entry);
      put("}");
    } else if (kind == "function" || kind == "nary-function") {
      put(kind == "function" ? "fun" : "fun/" + spell_integer(member(tree, "arity")));
      enclosed("{", array_member(tree, "pairs"), "}", &QuerySpeller::pair);
    } else if (kind == "tuple") {
      const Json& components = array_member(tree, "components");
      enclosed("(", components, components.size() == 1 ? ",)" : ")", &QuerySpeller::element);
    } else if (kind == "empty-list") {
      put("[]");
    } else if (kind == "cons") {
      part("cons(", tree, "head");
      part(", ", tree, "tail");
      put(")");
    } else {
      throw ProtocolError(excerpt(kind) + " is no kind of element");
    }
  }

  void entry(const Json& tree) { part(spell_string(tree, "label") + " = ", tree, "value"); }

  void keyed_entry(const Json& tree) {
    part("[", tree, "key");
    part("] = ", tree, "value");
  }

  void pair(const Json& tree) {
    part("", tree, "argument");
    if (member(tree, "result").is_null()) return put(" => error");
    part(" => ", tree, "result");
  }

  void variable(const Json& name) { put(print(parse_variable(as_string(name, "a variable")))); }

  void put(std::string_view text) { out_ += text; }

  // A term of a query.
  void operand(std::string_view before, const Json& tree, std::string_view key) {
    put(before);
    put(spell_term(member(tree, key)));
  }

  // An element.
  void part(std::string_view before, const Json& tree, std::string_view key) {
    put(before);
    element(member(tree, key));
  }

  using Spell = void (QuerySpeller::*)(const Json&);

  void each(const Json& items, Spell spell) {
    for (const Json& item : items) {
      if (&item != &items.front()) put(", ");
      (this->*spell)(item);
    }
  }

  void enclosed(std::string_view open, const Json& items, std::string_view close, Spell spell) {
    put(open);
    each(items, spell);
    put(close);
  }

  std::string out_;
};

}  // namespace

std::string spell_query(const Json& tree) {
  QuerySpeller speller;
  speller.query(tree);
  return speller.take();
}

}  // namespace roworacle::protocol
