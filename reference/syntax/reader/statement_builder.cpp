#include "reference/syntax/reader/statement_builder.h"

#include <absl/container/flat_hash_set.h>

#include <algorithm>
#include <optional>

#include "reference/syntax/printer.h"
#include "reference/syntax/reader/element_builder.h"
#include "reference/syntax/reader/literals.h"
#include "reference/syntax/reader/mistake.h"
#include "reference/syntax/traversal.h"

namespace roworacle::reader {
namespace {

// Completes "`dynamic` has no meaning ...". It is empty for the queries of `admits_dynamic`.
std::string_view why_static(Shape statement) {
  switch (statement) {
    case Shape::Member:
      return "in `member`: an element may be in one bound and not in the other; write the bound that you mean";
    case Shape::Subst: return "in `subst`: substitution is defined on static terms only; substitute in each bound";
    case Shape::Domain: return "in `domain`: it is defined on static function types only; ask about each bound";
    case Shape::Apply: return "in `apply`: it is defined on static types only; ask about each bound";
    case Shape::Tally:
    case Shape::HasSolution:
      return "in `tally` or `solvable`: constraints are between static terms; write a variable for an unknown type";
    case Shape::TypeOf:
    case Shape::Typed:
    case Shape::Eval:
    case Shape::Val:
    case Shape::Let: return "in a program: the calculus is statically typed, and has no casts";
    default: return {};
  }
}

// Builds a second time if the first time only found the kinds of the row variables.
template <typename Build>
auto with_settled_kinds(const Scope& scope, Terms& terms, RowKinds& kinds, std::string_view why_static, Build build) {
  for (;;) {
    TermBuilder builder(scope, terms, kinds);
    builder.refuse_dynamic(why_static);
    auto result = build(builder);
    if (!kinds.take_stale()) return result;
  }
}

constexpr std::string_view kOperandRole = "the operand of an operator";

class QueryBuilder {
 public:
  QueryBuilder(const Scope& scope, const SourcePtr& source) : scope_(scope), source_(source) {}

  Query query(const Tree& tree) {
    Query::Form form = with_settled_kinds(scope_, *terms_, kinds_, why_static(tree.shape),
                                          [&](TermBuilder& builder) { return form_of(tree, builder); });
    check_row_bindings();
    return {std::move(form), terms_};
  }

  Expectation expectation(const Tree& tree, Shape query) {
    switch (tree.shape) {
      case Shape::True: return true;
      case Shape::False: return false;
      case Shape::Undefined: return Failure::Undefined;
      case Shape::IllTyped: return Failure::IllTyped;
      case Shape::Stuck: return Failure::Stuck;
      case Shape::Solvable: return Solvability::Solvable;
      case Shape::Unsolvable: return Solvability::Unsolvable;
      default: break;
    }
    if (query != Shape::Eval) return expected_term(tree, query);
    require_value(tree);
    TermBuilder builder(scope_, *terms_, kinds_);
    return expression(tree, builder);
  }

 private:
  Query::Form form_of(const Tree& tree, TermBuilder& builder) {
    const auto operand = [&](std::size_t index) { return builder.type(tree[index], kOperandRole); };
    switch (tree.shape) {
      case Shape::Empty: return Emptiness{builder.term(tree[0]).term};
      case Shape::Member: return membership(tree, builder);
      case Shape::Subst: return subst(tree, builder);
      case Shape::Select: return Select{operand(0), text_of(tree[1])};
      case Shape::Delete: return Delete{operand(0), text_of(tree[1])};
      case Shape::Extend: return Extend{operand(0), text_of(tree[1]), operand(2)};
      case Shape::Domain: return Domain{operand(0)};
      case Shape::Apply: return application(tree, builder);
      case Shape::Fetch: return Fetch{operand(0), count_of(tree[1], "an index")};
      case Shape::Insert: return Insert{operand(0), count_of(tree[1], "an index"), operand(2)};
      case Shape::Remove: return Remove{operand(0), count_of(tree[1], "an index")};
      case Shape::Head: return HeadOf{operand(0)};
      case Shape::Tail: return TailOf{operand(0)};
      case Shape::Put: return Put{operand(0), text_of(tree[1]), operand(2)};
      case Shape::Lookup: return Lookup{operand(0), key_domain_of(tree[1])};
      case Shape::Simplify: return Simplify{subject(tree[0], builder)};
      case Shape::Lower: return BoundOf{subject(tree[0], builder), BoundSide::Lower};
      case Shape::Upper: return BoundOf{subject(tree[0], builder), BoundSide::Upper};
      case Shape::Disjoint: return named_relation(RelationName::Disjoint, tree, builder);
      case Shape::Assignable: return named_relation(RelationName::Assignable, tree, builder);
      case Shape::Compatible: return named_relation(RelationName::Compatible, tree, builder);
      case Shape::Tally: return tally(tree, builder);
      case Shape::HasSolution: return Solvable{tally(tree, builder)};
      case Shape::TypeOf: return TypeOf{expression(tree[0], builder)};
      case Shape::Typed: return Typed{expression(tree[0], builder), builder.type(tree[1], "what follows `as`")};
      case Shape::Eval: return Eval{expression(tree[0], builder)};
      default: return relation(tree, builder);
    }
  }

  ExpressionPtr expression(const Tree& tree, TermBuilder& builder) const {
    return build_expression(tree, scope_, builder, source_);
  }

  Term subject(const Tree& tree, TermBuilder& builder) { return subject_.emplace(builder.term(tree)).term; }

  static std::pair<Term, Term> sides(const Tree& tree, TermBuilder& builder) {
    const Kinded left = builder.term(tree[0]);
    const Kinded right = builder.term(tree[1]);
    require_one_kind(left, right, tree[1].text);
    return {left.term, right.term};
  }

  static NamedRelation named_relation(RelationName name, const Tree& tree, TermBuilder& builder) {
    const auto [left, right] = sides(tree, builder);
    return {name, left, right};
  }

  static Relation relation(const Tree& tree, TermBuilder& builder) {
    const auto [left, right] = sides(tree, builder);
    const Comparison comparison = tree.shape == Shape::Subtype     ? Comparison::Subtype
                                  : tree.shape == Shape::Supertype ? Comparison::Supertype
                                                                   : Comparison::Equivalent;
    return {left, comparison, right};
  }

  static Membership membership(const Tree& tree, TermBuilder& builder) {
    ElementPtr element = build_element(tree[0]);
    const Kinded term = builder.term(tree[1]);
    if (term.lacked != nullptr) {
      const auto* row = element->as<Entries>();
      if (row == nullptr) fail(tree[0].text, "wrong kind: an element of a row is written like a record");
      for (const Label& label : *term.lacked) {
        if (row->find(label) == nullptr) continue;
        fail(tree[0].text, "wrong kind: this element lists {}, which the row lacks", cite(print_label(label)));
      }
    }
    return {std::move(element), term.term};
  }

  static Apply application(const Tree& tree, TermBuilder& builder) {
    Apply apply{builder.type(tree[0], kOperandRole), {}};
    for (const Tree& argument : tree.children_after_first())
      apply.arguments.push_back(builder.type(argument, kOperandRole));
    return apply;
  }

  static Tally tally(const Tree& tree, TermBuilder& builder) {
    Tally tally;
    absl::flat_hash_set<std::string_view> fixed;
    for (const Tree& part : tree.children()) {
      if (part.shape != Shape::Variable) {
        tally.constraints.push_back(relation(part, builder));
      } else if (fixed.insert(part.text).second) {
        tally.fixed.push_back(variable_of(part));
      }
    }
    return tally;
  }

  Subst subst(const Tree& tree, TermBuilder& builder) {
    Subst subst{subject(tree[0], builder), {}};
    absl::flat_hash_set<std::string_view> bound;
    row_bindings_.clear();
    for (const Tree& binding : tree.children_after_first()) {
      if (!bound.insert(binding[0].text).second) fail(binding[0].text, "{} is bound twice", cite(binding[0].text));
      Variable variable = variable_of(binding[0]);
      const Kinded term = builder.term(binding[1]);
      if (variable.sort == Sort::Type) require_type(term, binding[1].text, "what replaces a type variable");
      if (variable.sort == Sort::Field) require_field_type(term, binding[1].text, "what replaces a field variable");
      if (variable.sort == Sort::Row) row_bindings_.emplace_back(&binding, term);
      subst.bindings.push_back({std::move(variable), term.term});
    }
    return subst;
  }

  void check_row_bindings() const {
    for (const auto& [binding, term] : row_bindings_) {
      const std::string name = variable_of((*binding)[0]).name;
      const Labels lacked = kinds_.knows(name) ? kinds_.lacked_by(name) : Labels{};
      require_row(term, (*binding)[1].text, (*binding)[0].text, kinds_.knows(name) ? &lacked : nullptr);
    }
  }

  Term expected_term(const Tree& tree, Shape query) {
    // An inferred type is compared up to renaming, so the names of the query's variables mean nothing in it.
    if (query == Shape::TypeOf) kinds_ = {};
    kinds_.freeze();
    const Kinded term = with_settled_kinds(scope_, *terms_, kinds_, why_static(query),
                                           [&](TermBuilder& builder) { return builder.term(tree); });
    if (subject_) {
      require_one_kind(*subject_, term, tree.text);
    } else {
      require_type(term, tree.text, "the expected answer");
    }
    return term.term;
  }

  const Scope& scope_;
  const SourcePtr& source_;
  std::shared_ptr<Terms> terms_ = scope_.make_store();
  RowKinds kinds_;
  // The operand of any kind, where an operator has one. The answer has its kind.
  std::optional<Kinded> subject_;
  // The bindings of a `subst` that can be checked only once all kinds are known.
  std::vector<std::pair<const Tree*, Kinded>> row_bindings_;
};

}  // namespace

QueryStatement build_query(const ParsedStatement& statement, const Scope& scope, const SourcePtr& source) {
  QueryBuilder builder(scope, source);
  QueryStatement built{.query = builder.query(*statement.tree), .span = span_of(source, statement.tree->text)};
  if (statement.expectation != nullptr)
    built.expectation = builder.expectation(*statement.expectation, statement.tree->shape);
  return built;
}

DeclarationPtr build_declaration(const Tree& tree, const Scope& scope, const SourcePtr& source) {
  const auto terms = scope.make_store();
  RowKinds kinds;
  const auto build = [&](TermBuilder& builder) {
    Declaration declaration{.name = std::string(tree[0].text), .terms = terms};
    if (tree.shape == Shape::Val) {
      declaration.assumed = builder.type(tree[1], "what a `val` assumes");
    } else {
      declaration.definition = build_expression(tree[1], scope, builder, source);
    }
    return declaration;
  };
  return std::make_shared<const Declaration>(with_settled_kinds(scope, *terms, kinds, why_static(tree.shape), build));
}

Term build_answer(const Tree& tree, const Scope& scope, const Query& query) {
  RowKinds kinds;
  if (query.as<TypeOf>() == nullptr) {
    for (const auto& [variable, kind] : variables_of(terms_of(query))) {
      if (variable.sort == Sort::Row) kinds.assume(variable.name, kind.lacked);
    }
  }
  const std::string_view reason = admits_dynamic(query.form) ? "" : "in an answer to this query, which is static";
  return with_settled_kinds(scope, *query.terms, kinds, reason, [&](TermBuilder& builder) {
    builder.take_empty_intervals();
    return builder.term(tree).term;
  });
}

}  // namespace roworacle::reader
