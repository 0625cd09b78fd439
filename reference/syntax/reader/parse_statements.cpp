// The grammar of declarations, queries and expectations.
#include <algorithm>
#include <array>

#include "reference/syntax/input_limits.h"
#include "reference/syntax/reader/literals.h"
#include "reference/syntax/reader/mistake.h"
#include "reference/syntax/reader/parser.h"

namespace roworacle::reader {
namespace {

enum class Operand : std::uint8_t { Nothing, Label, Index, KeyDomain, Type };

struct Command {
  std::string_view keyword;
  Shape shape;
  // What an operator or a named relation requires after its first term.
  std::array<Operand, 2> operands{};
};

constexpr std::array kCommands{
    Command{"empty", Shape::Empty},
    Command{"member", Shape::Member},
    Command{"subst", Shape::Subst},
    Command{"select", Shape::Select, {Operand::Label}},
    Command{"delete", Shape::Delete, {Operand::Label}},
    Command{"extend", Shape::Extend, {Operand::Label, Operand::Type}},
    Command{"domain", Shape::Domain},
    Command{"apply", Shape::Apply},
    Command{"fetch", Shape::Fetch, {Operand::Index}},
    Command{"insert", Shape::Insert, {Operand::Index, Operand::Type}},
    Command{"remove", Shape::Remove, {Operand::Index}},
    Command{"head", Shape::Head},
    Command{"tail", Shape::Tail},
    Command{"put", Shape::Put, {Operand::Label, Operand::Type}},
    Command{"lookup", Shape::Lookup, {Operand::KeyDomain}},
    Command{"simplify", Shape::Simplify},
    Command{"lower", Shape::Lower},
    Command{"upper", Shape::Upper},
    Command{"disjoint", Shape::Disjoint, {Operand::Type}},
    Command{"assignable", Shape::Assignable, {Operand::Type}},
    Command{"compatible", Shape::Compatible, {Operand::Type}},
    Command{"tally", Shape::Tally},
    Command{"solvable", Shape::HasSolution},
    Command{"typeof", Shape::TypeOf},
    Command{"typed", Shape::Typed},
    Command{"eval", Shape::Eval},
    Command{"type", Shape::Aliases},
    Command{"val", Shape::Val},
    Command{"let", Shape::Let},
};

bool follows_a_type(const Token& token) {
  using enum Token::Type;
  constexpr std::array kOperators{Or, And, Without, Question, Arrow, Subtype, Supertype, Equivalent};
  return std::ranges::count(kOperators, token.type) > 0 || (token.type == Name && spells(token.text, "where"));
}

// Found by the lexer alone, before the tree takes any memory.
bool is_oversized(std::string_view rest) {
  if (rest.size() <= kLargestStatement) return false;
  for (std::string_view left = rest;;) {
    const Token token = first_token(left);
    if (token.type == Token::Type::Semicolon || token.type == Token::Type::End) return false;
    left = rest.substr(static_cast<std::size_t>(token.text.data() - rest.data()) + token.text.size());
    if (rest.size() - left.size() > kLargestStatement) return true;
  }
}

}  // namespace

// A keyword in another letter case may be an alias, or a name that a `where` further on defines.
bool Parser::at_command(std::string_view keyword) const {
  if (!at(keyword)) return false;
  if (token_.text == keyword) return true;
  const Token next = after(token_);
  if (scope_.find_alias(token_.text) != nullptr || follows_a_type(next)) return false;
  const bool on_no_arguments = next.type == Type::LeftParenthesis && after(next).type == Type::RightParenthesis;
  return !on_no_arguments || !is_defined(token_.text);
}

bool Parser::at_aliases() const { return at_command("type"); }

ParsedStatement Parser::statement(std::pmr::memory_resource& arena) {
  arena_ = &arena;
  if (is_oversized({here(), end_})) {
    fail_at_limit(token_.text, "this statement is too large: the limit is {} MiB", kLargestStatement >> 20);
  }
  ParsedStatement parsed{at_aliases()        ? aliases()
                         : at_command("val") ? declaration(Shape::Val)
                         : at_command("let") ? declaration(Shape::Let)
                                             : nullptr};
  const bool is_query = parsed.tree == nullptr;
  if (is_query) {
    parsed.tree = query();
    if (accept("expect")) parsed.expectation = expectation(parsed.tree->shape);
  }
  end_statement(is_query && parsed.expectation == nullptr);
  return parsed;
}

void Parser::end_statement(bool may_expect) {
  const std::string_view gap(previous_end_, here());
  const bool on_new_line = gap.find('\n') != std::string_view::npos;
  statement_ended_ = at_end_of_statement() || (on_new_line && gap.back() == '\n');
  if (at_end_of_statement()) return;
  if (statement_ended_) fail(gap.substr(0, 0), "expected `;` at the end of the statement");
  if (may_expect) fail_expected("`expect` or `;`", {"expect", "where", "and", "fixed"});
  fail_expected("`;`", {"where", "and"});
}

Tree* Parser::aliases() {
  Open group = open(Shape::Aliases, here());
  advance();
  do {
    Open head{capital_name()};
    declared_aliases_.push_back(head.tree->text);
    if (accept(Type::LeftParenthesis)) items(Type::RightParenthesis, "`,` or `)`", [&] { head.add(variable()); });
    require(Type::Equals, "`=`");
    group.add(node(Shape::Definition, head.tree->text.data(), {head.tree, arrow()}));
    if (at("where")) fail(token_.text, "in a `type` declaration, a `where` needs parentheses around it and its type");
  } while (accept("and"));
  return close(group);
}

Tree* Parser::declaration(Shape shape) {
  const char* begin = here();
  advance();
  Tree* name = value_name();
  declared_value_ = name->text;
  require(shape == Shape::Val ? Type::Colon : Type::Equals, shape == Shape::Val ? "`:`" : "`=`");
  return node(shape, begin, {name, shape == Shape::Val ? term() : expression()});
}

Tree* Parser::query() {
  const char* begin = here();
  if (!at(Type::Name)) return relation();
  const auto* const command = std::ranges::find_if(kCommands, [&](const Command& c) { return at_command(c.keyword); });
  if (command == kCommands.end()) return relation_or_misspelt_command();
  advance();
  const Shape shape = command->shape;
  switch (shape) {
    case Shape::Empty: return node(shape, begin, {term()});
    case Shape::TypeOf:
    case Shape::Eval: return node(shape, begin, {expression()});
    case Shape::Tally:
    case Shape::HasSolution: return tally(shape, begin);
    case Shape::Member:
    case Shape::Typed: {
      Tree* subject = shape == Shape::Member ? element() : expression();
      require(shape == Shape::Member ? "of" : "as");
      return node(shape, begin, {subject, term()});
    }
    default: return operation(shape, begin);
  }
}

// A statement that starts with a misspelt keyword is taken for a relation, and fails further on.
Tree* Parser::relation_or_misspelt_command() {
  const Token first = token_;
  try {
    return relation();
  } catch (const Mistake&) {
    if (scope_.find_alias(first.text) != nullptr || follows_a_type(after(first))) throw;
    std::vector<std::string_view> keywords(kCommands.size());
    std::ranges::transform(kCommands, keywords.begin(), &Command::keyword);
    const std::string meant = suggestion(first.text, keywords);
    if (meant.empty()) throw;
    fail(first.text, "unknown statement {}{}", cite(first.text), meant);
  }
}

Tree* Parser::relation() {
  const char* begin = here();
  Tree* left = term();
  const Shape shape = at(Type::Subtype) ? Shape::Subtype : at(Type::Supertype) ? Shape::Supertype : Shape::Equivalent;
  if (shape == Shape::Equivalent && !at(Type::Equivalent)) fail_expected("`<=`, `>=` or `==`", {"where", "and"});
  advance();
  return node(shape, begin, {left, term()});
}

Tree* Parser::operation(Shape shape, const char* begin) {
  Open operation = open(shape, begin);
  require(Type::LeftParenthesis, "`(`");
  operation.add(term());
  for (const Operand operand : std::ranges::find(kCommands, shape, &Command::shape)->operands) {
    switch (operand) {
      case Operand::Nothing: break;
      case Operand::Label:
        require(Type::Comma, "`,` and a label");
        operation.add(label());
        break;
      case Operand::Index:
        require(Type::Comma, "`,` and an index");
        if (!at(Type::Integer)) fail_expected("an index, which is an integer from 0");
        operation.add(leaf(Shape::Integer));
        break;
      case Operand::KeyDomain:
        require(Type::Comma, "`,` and a key domain");
        operation.add(key_domain());
        break;
      case Operand::Type:
        require(Type::Comma, "`,` and a type");
        operation.add(term());
        break;
    }
  }
  while (accept(Type::Comma) && (shape == Shape::Subst || shape == Shape::Apply) && !at(Type::RightParenthesis)) {
    if (shape == Shape::Apply) {
      operation.add(term());
      continue;
    }
    Tree* bound = variable();
    require(Type::Becomes, "`:=`");
    operation.add(node(Shape::Definition, bound->text.data(), {bound, term()}));
  }
  require(Type::RightParenthesis, "`)`");
  if ((shape == Shape::Lower || shape == Shape::Upper) && follows_a_type(token_)) {
    fail_nested_bound(first_token({begin, end_}).text);
  }
  return close(operation);
}

Tree* Parser::tally(Shape shape, const char* begin) {
  Open tally = open(shape, begin);
  const auto more = [&] {
    return accept(Type::Comma) && !at_end_of_statement() && token_.text != "fixed" && token_.text != "expect";
  };
  do {
    tally.add(relation());
  } while (more());
  if (accept("fixed")) {
    do {
      tally.add(variable());
    } while (more());
  }
  return close(tally);
}

Tree* Parser::expectation(Shape query) {
  switch (query) {
    case Shape::Subst:
    case Shape::Lower:
    case Shape::Upper:
    case Shape::Simplify: return term();
    case Shape::Select:
    case Shape::Delete:
    case Shape::Extend:
    case Shape::Domain:
    case Shape::Fetch:
    case Shape::Insert:
    case Shape::Remove:
    case Shape::Head:
    case Shape::Tail:
    case Shape::Put:
    case Shape::Lookup:
    case Shape::Apply: return at_command("undefined") ? leaf(Shape::Undefined) : term();
    case Shape::TypeOf: return at_command("illtyped") ? leaf(Shape::IllTyped) : term();
    case Shape::Eval: return at("stuck") ? leaf(Shape::Stuck) : expression();
    case Shape::Tally:
      if (at("solvable") || at("unsolvable")) return leaf(at("solvable") ? Shape::Solvable : Shape::Unsolvable);
      fail_expected("`solvable` or `unsolvable`", {"solvable", "unsolvable"});
    default:
      if (at("true") || at("false")) return leaf(at("true") ? Shape::True : Shape::False);
      fail_expected("`true` or `false`", {"true", "false"});
  }
}

}  // namespace roworacle::reader
