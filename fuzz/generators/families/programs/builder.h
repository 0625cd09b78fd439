// Builds an expression for a type, by reading the declarative rules (fig:decrules) from conclusion to premises.
//
// Each way below returns an expression that has the goal as a type in the current environment, or null when a premise
// cannot be met; another way is then tried. The one exception is a slip, which is made only on request.
#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <vector>

#include "fuzz/generators/drawing/workbench.h"
#include "fuzz/generators/families/programs/schemes.h"
#include "reference/syntax/expression.h"

namespace roworacle::fuzz {

class ProgramBuilder {
 public:
  // `store` is that of the workbench, and `allowed` is what annotations may use.
  ProgramBuilder(Workbench& bench, std::shared_ptr<Terms> store, const Features& allowed);

  // The size is a rough number of eliminations.
  ExpressionPtr build(Term goal, std::size_t size);

  // Breaks one premise of what is built next, if the occasion comes. Definitions stay well-typed.
  void request_slip() { slip_ = Slip::Requested; }
  bool has_slipped() const { return slip_ == Slip::Made; }

  // No expression that was built needs more instances than this. Where one needs several, what it is applied to, or
  // what is applied to it, needs one.
  std::size_t most_instances() const { return most_instances_; }

  Schemes& schemes() { return schemes_; }
  bool may_write(Term annotation) const;

 private:
  enum class Slip : std::uint8_t { None, Requested, Made };

  // A selection of the label or, if there is an `argument`, an application to something of that type.
  struct Step {
    Label label;
    Term argument = nullptr;
  };
  // A way to get something of a type from a parameter.
  struct Route {
    std::string parameter;
    std::vector<Step> steps;
    Term type;
  };
  struct Declared {
    DeclarationPtr declaration;
    // A declared value that is not made to be applied has no domain.
    Scheme scheme;
  };

  ExpressionPtr try_ways(Term goal, std::size_t size);
  bool slips_here(std::uint32_t percent);
  ExpressionPtr slip(Term goal, std::size_t size);

  // Const, Emp, Ext, Del and Sel: builder.cpp.
  ExpressionPtr introduce(Term goal, std::size_t size);
  ExpressionPtr record_literal(const Row& row, std::size_t size);
  ExpressionPtr by_selection(Term goal, std::size_t size);
  ExpressionPtr by_deletion(Term goal, std::size_t size);
  ExpressionPtr by_extension(Term goal, std::size_t size);

  // Var and Abs: parameters.cpp.
  ExpressionPtr function(Term annotation, const Arrow& body_type, std::size_t size);
  void add_routes(const Route& route);
  ExpressionPtr follow(const Route& route, std::size_t size);
  ExpressionPtr by_parameter(Term goal, std::size_t size);
  ExpressionPtr by_update(Term goal, std::size_t size);
  ExpressionPtr updated(const Route& route, Term goal, std::size_t size);

  // App, Inst and Inter, and declarations: calls.cpp.
  ExpressionPtr by_call(Term goal, std::size_t size);
  ExpressionPtr by_declared(Term goal, std::size_t size);
  ExpressionPtr by_new_declaration(Term goal, std::size_t size);
  ExpressionPtr by_divergence(Term goal, std::size_t size);
  ExpressionPtr call_overloaded(const Scheme& scheme, std::size_t size);
  ExpressionPtr call_at_two_instances(const Scheme& scheme, Term goal, std::size_t size);
  ExpressionPtr call_by_cases(Term goal, std::size_t size);
  Term domain_of_several_instances(const Scheme& scheme);
  ExpressionPtr call_too_widely(const Scheme& scheme, std::size_t size);
  ExpressionPtr call(const ExpressionPtr& callee, Term domain, std::size_t size);
  ExpressionPtr function_of(const Scheme& scheme, std::size_t size);
  ExpressionPtr declare(const Scheme& scheme, std::size_t size);
  Term written_arrow(const Arrow& arrow);
  Arrow instance_of(const Scheme& scheme, const Substitution& instance);

  Workbench& bench_;
  Terms& terms_;
  std::shared_ptr<Terms> store_;
  Features allowed_;
  Schemes schemes_;

  // The environment: the routes from all parameters in scope, the innermost last.
  std::vector<Route> routes_;
  std::size_t enclosing_functions_ = 0;
  // Variables that stand for a different type in each arrow of an enclosing annotation. They cannot be written.
  VariableKinds unnamed_;
  std::vector<Declared> declared_;

  Slip slip_ = Slip::None;
  std::size_t most_instances_ = 1;
  // These bound the search, whatever the choices are.
  int goals_left_ = 250;
  int depth_ = 0;
  std::size_t enclosing_arguments_ = 0;
};

}  // namespace roworacle::fuzz
