#include "oracle/protocol/spelling.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <nlohmann/json.hpp>
#include <string_view>
#include <utility>

#include "reference/syntax/printer.h"
#include "reference/syntax/reader.h"
#include "reference/syntax/stack.h"

namespace roworacle::protocol {
namespace {

bool is_chain(std::string_view kind) { return is_one_of(kind, {"union", "intersection", "difference"}); }

// Whether the tree shows by one of its members that it is a field-type, and no plain type.
bool has_field_member(const Json& tree) {
  require_stack();
  const std::string& kind = string_member(tree, "kind");
  if (kind == "variable") return string_member(tree, "name").starts_with('^');
  if (kind == "recursive") return has_field_member(member(tree, "body"));
  return is_chain(kind) ? std::ranges::any_of(array_member(tree, "members"), has_field_member) : kind == "absent";
}

Kind apparent_kind(const Json& tree) { return {has_field_member(tree) ? Sort::Field : Sort::Type, {}}; }

class Speller {
 public:
  std::string take() { return std::move(out_); }

  // A whole term, in a place that asks for this kind.
  void term(const Json& tree, Kind kind) {
    std::swap(kind, kind_);
    part(tree);
    kind_ = std::move(kind);
  }

  void term(const Json& tree) { term(tree, apparent_kind(tree)); }

 private:
  // A member of the present term.
  void part(const Json& tree) {
    require_stack();
    const std::string& kind = string_member(tree, "kind");
    if (is_one_of(kind, {"none", "any", "absent", "int", "float", "string", "atom", "dynamic"})) return put(kind);
    if (kind == "int-literal") return put(spell_integer(member(tree, "value")));
    if (kind == "atom-literal") return put(":" + spell_string(tree, "value"));
    if (kind == "string-literal") return put(spell_string(tree, "value"));
    if (kind == "interval") return interval(member(tree, "low"), member(tree, "high"));
    if (kind == "variable") return variable_term(parse_variable(string_member(tree, "name")));
    if (kind == "reference") return reference(string_member(tree, "name"));
    if (is_one_of(kind, {"record", "row", "map", "map-row"})) return row(tree, kind);
    if (kind == "tuple") return tuple(tree);
    if (kind == "empty-list") return put("[]");
    if (kind == "cons") return call("cons(", tree, {"head", "tail"});
    if (kind == "list") return call("list(", tree, {"item"});
    if (kind == "nonempty-list") return call("nonempty_list(", tree, {"item", "last"});
    put("(");
    compound(tree, kind);
    put(")");
  }

  void compound(const Json& tree, const std::string& kind) {
    if (is_chain(kind)) return chain(array_member(tree, "members"), kind);
    if (kind == "complement") return complement(member(tree, "operand"));
    if (kind == "recursive") return recursive(member(tree, "body"), object_member(tree, "definitions"));
    if (kind == "arrow") {
      operand("", tree, "domain");
    } else if (kind == "nary-arrow") {
      put("fn(");
      terms_with_commas(array_member(tree, "parameters"));
      put(")");
    } else {
      throw ProtocolError(excerpt(kind) + " is no kind of term");
    }
    operand(" -> ", tree, "codomain");
  }

  void call(std::string_view opening, const Json& tree, std::initializer_list<std::string_view> keys) {
    for (const std::string_view key : keys) operand(std::exchange(opening, ", "), tree, key);
    put(")");
  }

  void tuple(const Json& tree) {
    put("(");
    terms_with_commas(array_member(tree, "components"));
    typed_tail(tree);
    put(")");
  }

  // A comma follows the last one too, which makes a single one a tuple.
  void terms_with_commas(const Json& trees) {
    for (const Json& tree : trees) {
      term(tree);
      put(", ");
    }
  }

  void chain(const Json& members, std::string_view kind) {
    for (const Json& tree : members) {
      if (&tree != &members.front()) put(kind == "union" ? " | " : kind == "intersection" ? " & " : " \\ ");
      part(tree);
    }
    if (!members.empty()) return;
    if (kind == "difference") throw ProtocolError("a difference needs a first member");
    put(kind == "union" ? "none" : print(scratch_.top(kind_)));
  }

  // There is one of a type and of a row, but none of a field-type.
  void complement(const Json& operand) {
    put("~");
    kind_.sort == Sort::Row ? part(operand) : term(operand);
  }

  // A row variable on its own is the row that has nothing but this tail.
  void variable_term(const Variable& variable) {
    put(variable.sort == Sort::Row ? print(scratch_.row(kind_.lacked, {}, Tail::of(variable.name))) : print(variable));
  }

  void interval(const Json& low, const Json& high) {
    const auto end = [](const Json& value) { return value.is_null() ? "*" : spell_integer(value); };
    put(low.is_null() && high.is_null() ? "int" : end(low) + ".." + end(high));
  }

  void row(const Json& tree, std::string_view kind) {
    const bool is_row = kind.ends_with("row");
    put(is_row ? "row{" : "{");
    if (is_row) {
      for (const Json& label : array_member(tree, "lacks")) put("-" + quote(as_string(label, "a label")) + ", ");
    }
    for (const Json& field : array_member(tree, "fields")) {
      const Json* optional = find_given(field, "optional");
      if (optional != nullptr && !optional->is_boolean()) throw ProtocolError("\"optional\" must be a Boolean");
      operand(spell_string(field, "label") + ": ", field, "type");
      put(optional != nullptr && optional->get<bool>() ? " | absent, " : ", ");
    }
    if (kind.starts_with("map")) {
      for (const Json& domain : array_member(tree, "domains")) {
        operand("[" + spell_key_domain(domain) + "]: ", domain, "type");
        put(", ");
      }
      typed_tail(tree);
    } else {
      plain_tail(tree, is_row);
    }
    put("}");
  }

  // Of a `record` or a `row`. To pass over its domains would be to judge another type than its author meant.
  void plain_tail(const Json& tree, bool is_row) {
    const std::string& tail = string_member(tree, "tail");
    const Json* domains = find_member(tree, "domains");
    if (tail == "rest" || (domains != nullptr && domains->is_structured() && !domains->empty())) {
      throw ProtocolError(fmt::format(R"(with key domains or a rest, the kind is "{}")", is_row ? "map-row" : "map"));
    }
    if (tail == "open") {
      put("..");
    } else if (tail.starts_with("..")) {
      put(print(parse_variable(tail)));
    } else if (tail != "closed") {
      throw ProtocolError(R"(a tail is "closed", "open" or a row variable such as "..r", not )" + excerpt(tail));
    }
  }

  // Of a `tuple`, a `map` or a `map-row`.
  void typed_tail(const Json& tree) {
    const std::string& tail = string_member(tree, "tail");
    if (tail == "rest") return operand("..: ", tree, "rest");
    if (tail != "open" && tail != "closed") {
      throw ProtocolError(fmt::format(R"(the tail of a {} is "closed", "open" or "rest", not {})",
                                      string_member(tree, "kind"), excerpt(tail)));
    }
    if (find_given(tree, "rest") != nullptr) throw ProtocolError(R"("rest" is given, so the tail must be "rest")");
    if (tail == "open") put("..");
  }

  // Any string may be a name. Each is replaced by one that the language allows, and `where` does the scoping.
  void recursive(const Json& body, const Json& definitions) {
    for (const auto& definition : definitions.items())
      ++names_.try_emplace(definition.key(), names_.size()).first->second.binders;
    part(body);
    std::string_view keyword = " where ";
    for (const auto& definition : definitions.items()) {
      put(std::exchange(keyword, " and "));
      reference(definition.key());
      put(" = ");
      term(definition.value());
    }
    for (const auto& definition : definitions.items()) --names_.at(definition.key()).binders;
  }

  void reference(const std::string& name) {
    const auto found = names_.find(name);
    if (found == names_.end() || found->second.binders == 0) {
      throw ProtocolError("no enclosing \"recursive\" defines " + excerpt(name));
    }
    put(fmt::format("X{}", found->second.number + 1));
  }

  void put(std::string_view text) { out_ += text; }

  void operand(std::string_view before, const Json& tree, std::string_view key) {
    put(before);
    term(member(tree, key));
  }

  struct Name {
    explicit Name(std::size_t first_use) : number(first_use) {}
    std::size_t number;
    // The enclosing trees that define it.
    std::size_t binders = 0;
  };

  std::string out_;
  // Of the term that is being spelt.
  Kind kind_;
  Terms scratch_;
  std::map<std::string, Name> names_;
};

}  // namespace

std::string spell_term(const Json& tree, const Kind& kind) {
  Speller speller;
  speller.term(tree, kind);
  return speller.take();
}

std::string spell_term(const Json& tree) { return spell_term(tree, apparent_kind(tree)); }

std::string spell_integer(const Json& value) {
  constexpr double kExactBelow = 0x1p53;
  if (value.is_number_integer()) return value.dump();
  if (value.is_number_float()) {
    const auto number = value.get<double>();
    if (std::abs(number) < kExactBelow && std::trunc(number) == number) return fmt::format("{:.0f}", number);
  }
  const std::string& text = as_string(value, "an integer");
  const std::size_t digits = text.starts_with('-') ? 1 : 0;
  if (text.size() == digits || text.find_first_not_of("0123456789", digits) != std::string::npos) {
    throw ProtocolError(excerpt(text) + " is not an integer in decimal");
  }
  return text;
}

std::string spell_string(const Json& tree, std::string_view key) { return quote(string_member(tree, key)); }

std::string spell_key_domain(const Json& tree) {
  const std::string& name = string_member(tree, "key");
  if (key_domain_named(name)) return name;
  throw ProtocolError(R"(a key domain is "atom", "int", "float" or "string", not )" + excerpt(name));
}

bool is_one_of(std::string_view word, std::initializer_list<std::string_view> words) {
  return std::ranges::find(words, word) != words.end();
}

const Json& object_member(const Json& tree, std::string_view key) {
  if (!member(tree, key).is_object()) throw ProtocolError(fmt::format("\"{}\" must be an object", key));
  return member(tree, key);
}

Variable parse_variable(const std::string& written) {
  if (std::optional<Variable> variable = read_variable(written)) return std::move(*variable);
  throw ProtocolError(excerpt(written) + " is no variable such as 'a, ^f or ..r");
}

}  // namespace roworacle::protocol
