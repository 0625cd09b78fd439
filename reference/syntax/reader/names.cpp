// The part of TermBuilder that gives names their meaning.
#include <algorithm>
#include <array>

#include "reference/syntax/reader/literals.h"
#include "reference/syntax/reader/mistake.h"
#include "reference/syntax/reader/term_builder.h"

namespace roworacle::reader {
namespace {

struct BuiltIn {
  std::string_view name;
  Term (*make)(Terms&);
  std::string_view sign;
};

constexpr std::array kBuiltIns{
    BuiltIn{"int", [](Terms& terms) { return terms.integers(); }},
    BuiltIn{"any", [](Terms& terms) { return terms.any(); }, "𝟙"},
    BuiltIn{"none", [](Terms& terms) { return terms.none(); }, "𝟘"},
    BuiltIn{"absent", [](Terms& terms) { return terms.absent(); }, "⊥"},
    BuiltIn{"bool", [](Terms& terms) { return terms.boolean(); }},
    BuiltIn{"true", [](Terms& terms) { return terms.atom("true"); }},
    BuiltIn{"false", [](Terms& terms) { return terms.atom("false"); }},
    BuiltIn{"float", [](Terms& terms) { return terms.make(Basic::Float); }},
    BuiltIn{"string", [](Terms& terms) { return terms.make(Basic::String); }},
    BuiltIn{"atom", [](Terms& terms) { return terms.make(Basic::Atom); }},
    BuiltIn{"dynamic", [](Terms& terms) { return terms.dynamic(); }},
};

struct ListConstructor {
  std::string_view name;
  // One for each argument. Each completes "... must be a type".
  std::array<std::string_view, 2> roles;
  Form (*make)(Term, Term);

  std::size_t arity() const { return roles[1].empty() ? 1 : 2; }
};

constexpr std::array kListConstructors{
    ListConstructor{"cons",
                    {"the head of a cell", "the tail of a cell"},
                    [](Term head, Term tail) -> Form { return Cons{head, tail}; }},
    ListConstructor{"list", {"the item of a list"}, [](Term item, Term) -> Form { return List{item}; }},
    ListConstructor{"nonempty_list",
                    {"the item of a list", "the end of a list"},
                    [](Term item, Term last) -> Form { return NonemptyList{item, last}; }},
};

void require_arguments(const Tree& name, std::size_t wanted) {
  if (name.size == wanted) return;
  fail(name.text, "{} takes {} argument{}, but is given {}", cite(name.text), wanted, wanted == 1 ? "" : "s",
       name.size);
}

bool has_parameter(const Tree& head, std::string_view variable) {
  for (const Tree& parameter : head.children()) {
    if (parameter.text == variable) return true;
  }
  return false;
}

}  // namespace

Term TermBuilder::variable(const Tree& tree) {
  if (frame_.alias == nullptr) return terms_.make(variable_of(tree));
  if (const auto argument = frame_.bound.find(tree.text); argument != frame_.bound.end()) return argument->second;
  std::vector<std::string_view> parameters;
  for (const Tree& parameter : frame_.alias->head->children()) parameters.push_back(parameter.text);
  fail(tree.text, "the variable {} is not a parameter of {}{}", cite(tree.text), cite(frame_.alias->head->text),
       suggestion(tree.text, parameters));
}

Kinded TermBuilder::name(const Tree& tree) {
  const auto without_arguments = [&](Term term) {
    if (tree.size > 0) fail(tree.text, "{} takes no arguments", cite(tree.text));
    return term;
  };
  if (tree.text.front() < 'a' || tree.text.front() > 'z') {
    if (const auto local = frame_.bound.find(tree.text); local != frame_.bound.end())
      return {without_arguments(local->second)};
    if (const Alias* alias = scope_.find_alias(tree.text, frame_.alias)) return {application(*alias, tree)};
  }
  for (const BuiltIn& built_in : kBuiltIns) {
    if (!spells(tree.text, built_in.name) && tree.text != built_in.sign) continue;
    const Term term = without_arguments(built_in.make(terms_));
    if (term->is<Dynamic>() && !why_static_.empty()) fail_dynamic(tree);
    met_dynamic_ |= term->is<Dynamic>();
    return {.term = term, .fits_every_kind = term->is<None>()};
  }
  if (const Term term = list_constructor(tree)) return {term};
  fail_unknown(tree);
}

Term TermBuilder::list_constructor(const Tree& tree) {
  for (const ListConstructor& constructor : kListConstructors) {
    if (!spells(tree.text, constructor.name)) continue;
    require_arguments(tree, constructor.arity());
    const Term first = build_type(tree[0], constructor.roles[0]);
    return terms_.make(constructor.make(first, tree.size == 2 ? build_type(tree[1], constructor.roles[1]) : nullptr));
  }
  return nullptr;
}

// The declaration of an alias may be gradual, so it is the use that is at fault.
void TermBuilder::fail_dynamic(const Tree& tree) const {
  if (frame_.alias == nullptr) fail(tree.text, "`dynamic` has no meaning {}", why_static_);
  fail(outermost_use_, "{} contains `dynamic`, which has no meaning {}", cite(outermost_use_), why_static_);
}

void TermBuilder::fail_unknown(const Tree& tree) const {
  if (tree.size == 1 && (tree.text == "lower" || tree.text == "upper")) fail_nested_bound(tree.text);
  if (spells(tree.text, "other")) fail(tree.text, "`other` is an element, and has no type of its own");
  std::vector<std::string_view> known = scope_.alias_names();
  for (const auto& local : frame_.bound) known.push_back(local.first);
  for (const BuiltIn& built_in : kBuiltIns) known.push_back(built_in.name);
  for (const ListConstructor& constructor : kListConstructors) known.push_back(constructor.name);
  fail(tree.text, "unknown type {}{}", cite(tree.text), suggestion(tree.text, known));
}

Term TermBuilder::tie(std::string_view name) {
  return knots_.emplace_back(Knot{terms_.declare_recursion(), name}).recursion;
}

// Null unbinds. Returns what the name meant before.
Term TermBuilder::rebind(std::string_view name, Term term) {
  const Term hidden = std::exchange(frame_.bound[name], term);
  if (term == nullptr) frame_.bound.erase(name);
  return hidden;
}

Term TermBuilder::mu(const Tree& tree) {
  const std::string_view name = tree[0].text;
  const Term recursion = tie(name);
  const Term hidden = rebind(name, recursion);
  Terms::define_recursion(recursion, build_type(tree[1], "the body of `mu`"));
  rebind(name, hidden);
  return recursion;
}

Kinded TermBuilder::where(const Tree& tree) {
  constexpr std::string_view kRole = "a definition after `where`";
  const DefinitionOrder order = order_definitions(tree.children_after_first());
  std::vector<std::pair<std::string_view, Term>> hidden;
  const auto bind = [&](const Tree& name, Term term) { hidden.emplace_back(name.text, rebind(name.text, term)); };
  for (const Tree* definition : order.plain) bind((*definition)[0], build_type((*definition)[1], kRole));
  for (const Tree* definition : order.recursive) bind((*definition)[0], tie((*definition)[0].text));
  for (const Tree* definition : order.recursive) {
    const Term body = build_type((*definition)[1], kRole);
    Terms::define_recursion(frame_.bound.at((*definition)[0].text), body);
  }
  const Kinded body = build(tree[0]);
  for (const auto& [name, term] : hidden) rebind(name, term);
  return body;
}

Term TermBuilder::application(const Alias& alias, const Tree& tree) {
  if (alias.faulty) fail(tree.text, "{} cannot be used, because its declaration has an error", cite(tree.text));
  require_arguments(tree, alias.head->size);
  if (alias.term != nullptr) return alias.term;
  Instance instance{&alias, {}};
  const Tree* parameter = alias.head->first;
  for (const Tree& given : tree.children()) {
    instance.second.push_back(argument(*parameter, given));
    parameter = parameter->next;
  }
  if (frame_.alias == nullptr) outermost_use_ = tree.text;
  if (alias.group == checked_group_) {
    require_regular(alias, tree);
  } else if (checked_group_ != 0 && std::ranges::none_of(instance.second, exposes_recursion)) {
    // An earlier alias is a sound type, and here it can be on no cycle. Any type does as well for the check.
    skipped_an_alias_ = true;
    return terms_.any();
  }
  return instantiate(instance);
}

Term TermBuilder::argument(const Tree& parameter, const Tree& tree) {
  const Sort sort = sort_of_variable(parameter);
  if (sort == Sort::Type) return build_type(tree, "the argument for a type parameter");
  if (sort == Sort::Field) {
    const Kinded given = build(tree);
    require_field_type(given, tree.text, "the argument for a field parameter");
    return given.term;
  }
  if (tree.shape == Shape::Variable && sort_of_variable(tree) == Sort::Row) return variable(tree);
  fail(tree.text, "wrong kind: the argument for {} must be a row variable", cite(parameter.text));
}

// With nothing but parameters for arguments, a group has finitely many instances.
void TermBuilder::require_regular(const Alias& alias, const Tree& tree) const {
  const Tree* parameter = alias.head->first;
  for (const Tree& given : tree.children()) {
    const bool own =
        &alias == frame_.alias ? given.text == parameter->text : has_parameter(*frame_.alias->head, given.text);
    if (!own) {
      fail(given.text, "the recursion is not regular: inside its own group, {} is applied to its own parameters only",
           cite(tree.text));
    }
    parameter = parameter->next;
  }
}

Term TermBuilder::instantiate(const Instance& instance) {
  if (const auto known = instances_.find(instance); known != instances_.end()) return known->second;
  const Alias& alias = *instance.first;
  const Term term = alias.recursive ? tie(alias.head->text) : expand(instance);
  if (alias.recursive) unexpanded_.push_back({instance, term, outermost_use_});
  instances_.emplace(instance, term);
  return term;
}

Term TermBuilder::expand(const Instance& instance) {
  const auto& [alias, arguments] = instance;
  Frame caller = std::exchange(frame_, Frame{alias});
  auto given = arguments.begin();
  for (const Tree& parameter : alias->head->children()) frame_.bound.emplace(parameter.text, *given++);
  const Term body = build_type(*alias->body, "the body of an alias");
  frame_ = std::move(caller);
  return body;
}

void TermBuilder::finish() {
  while (!unexpanded_.empty()) {
    const auto [instance, recursion, use] = std::move(unexpanded_.back());
    unexpanded_.pop_back();
    outermost_use_ = use;
    Terms::define_recursion(recursion, expand(instance));
  }
  if (!knots_.empty()) require_contractive(knots_);
  if (!met_dynamic_) {
    for (const Knot& knot : knots_) Terms::settle(knot.recursion);
  }
  knots_.clear();
}

std::vector<Term> TermBuilder::check_aliases(const Scope& scope, std::span<const Alias* const> group, Terms& terms) {
  std::vector<Term> expansions;
  RowKinds kinds;
  TermBuilder builder(scope, terms, kinds);
  builder.checked_group_ = group.front()->group;
  for (const Alias* alias : group) {
    // Parameters are named by position, so that the aliases of a ring meet each other on the same arguments.
    Instance instance{alias, {}};
    for (const Tree& parameter : alias->head->children()) {
      instance.second.push_back(terms.variable(sort_of_variable(parameter), std::to_string(instance.second.size())));
    }
    builder.outermost_use_ = alias->head->text;
    expansions.push_back(builder.instantiate(instance));
  }
  builder.finish();
  // Whether `dynamic` is an error depends on the statement.
  if (builder.skipped_an_alias_ || builder.met_dynamic_) expansions.clear();
  return expansions;
}

}  // namespace roworacle::reader
