// Types, field-types and rows (def:types), and the constructors that docs/language.md adds to the paper's.
//
// A term is a node of a graph that may have cycles, which is how the paper's regular, coinductive terms are stored.
// Every term that reaches an engine is well-kinded, contractive and padded (see Row).
#pragma once

#include <absl/container/flat_hash_set.h>

#include <array>
#include <compare>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

namespace roworacle {

using Label = std::string;
// Sorted, without duplicates.
using Labels = std::vector<Label>;

// Every type is a field-type too, so the sort of a combination is the greatest among its operands.
enum class Sort : std::uint8_t { Type, Field, Row };

// fig:kinding. Only a row lacks labels.
struct Kind {
  Sort sort = Sort::Type;
  Labels lacked;
  bool operator==(const Kind&) const = default;
};

// 'name, ^name or ..name. As a term it is a type or field variable: a row variable stands in a Tail.
struct Variable {
  Sort sort = Sort::Type;
  std::string name;
  auto operator<=>(const Variable&) const = default;
};

struct Node;
// Valid as long as the Terms that made it. Addresses differ between runs, so nothing may be ordered by them.
using Term = const Node*;

// The empty term of every kind.
struct None {
  bool operator==(const None&) const = default;
};

// Every element but the undefined field.
struct Any {
  bool operator==(const Any&) const = default;
};

// An unknown type. The engines' cores never see it: they get the two bounds of a term that has it.
struct Dynamic {
  bool operator==(const Dynamic&) const = default;
};

// The undefined field.
struct Absent {
  bool operator==(const Absent&) const = default;
};

// All floats, all strings, all atoms.
enum class Basic : std::uint8_t { Float, String, Atom };

// A missing end is unbounded, so `int` has neither. Invariant: low <= high, both within kLiteralLimit.
struct Interval {
  static constexpr std::int64_t kLiteralLimit = 1'000'000'000'000'000'000;
  std::optional<std::int64_t> low;
  std::optional<std::int64_t> high;
  bool operator==(const Interval&) const = default;
};

// A constant as an element, and its singleton as a type. `true` and `false` are atoms.
struct Atom {
  std::string name;
  bool operator==(const Atom&) const = default;
};

// A constant as an element, and its singleton as a type.
struct String {
  std::string text;
  bool operator==(const String&) const = default;
};

struct Arrow {
  Term domain;
  Term codomain;
  bool operator==(const Arrow&) const = default;
};

// The functions of one arity. Invariant: that is not 1, for which there is Arrow.
struct NaryArrow {
  std::vector<Term> parameters;
  Term codomain;
  bool operator==(const NaryArrow&) const = default;
};

// `[]` as an element, and its singleton as a type.
struct EmptyList {
  bool operator==(const EmptyList&) const = default;
};

struct Cons {
  Term head;
  Term tail;
  bool operator==(const Cons&) const = default;
};

// `mu X. [] | cons(item, X)`. It looks at every depth of an element, although it is no cycle of the graph.
struct List {
  Term item;
  bool operator==(const List&) const = default;
};

// `mu X. cons(item, X | last \ cons(any, any))`, which looks at every depth too.
struct NonemptyList {
  Term item;
  Term last;
  bool operator==(const NonemptyList&) const = default;
};

struct Field {
  Label label;
  Term type;
  bool operator==(const Field&) const = default;
};

// What a record or a tuple has beyond what its type lists: nothing, anything, a row variable, or values of one type.
struct Tail {
  enum class Form : std::uint8_t { Closed, Open, Variable, Rest };
  Form form = Form::Closed;
  std::string variable;
  // Null unless the form is Rest.
  Term rest = nullptr;

  static Tail closed() { return {}; }
  static Tail open() { return {Form::Open, {}}; }
  static Tail of(std::string variable) { return {Form::Variable, std::move(variable)}; }
  static Tail with_rest(Term type) { return {Form::Rest, {}, type}; }
  bool operator==(const Tail&) const = default;
};

// Invariant: the tail is no variable.
struct Tuple {
  std::vector<Term> components;
  Tail tail;
  bool operator==(const Tuple&) const = default;
};

// The keys of one basic type. A label is a key of the domain Atom.
enum class KeyDomain : std::uint8_t { Atom, Int, Float, String };
inline constexpr std::array kKeyDomains = {KeyDomain::Atom, KeyDomain::Int, KeyDomain::Float, KeyDomain::String};

// "atom", "int", "float" and "string".
std::string_view name_of(KeyDomain domain);
std::optional<KeyDomain> key_domain_named(std::string_view name);

// `[domain]: type`. It says nothing of the labels that its row lists or lacks.
struct DomainField {
  KeyDomain domain;
  Term type;
  bool operator==(const DomainField&) const = default;
};

// Invariants: the fields are sorted by label, and none is lacked. A row is padded: when its tail is a variable, the
// labels that it lists or lacks are exactly those that the variable lacks, at every occurrence in a query.
struct Row {
  Labels lacked;
  std::vector<Field> fields;
  Tail tail;
  // Sorted by domain, each at most once. There is none when the tail is a variable.
  std::vector<DomainField> domains;

  // The field-type written at `label`, or the type written for `domain`, or null.
  Term find(std::string_view label) const;
  Term find(KeyDomain domain) const;
  // Whether it has a domain or a rest, which the paper's rows have not.
  bool types_its_keys() const { return !domains.empty() || tail.form == Tail::Form::Rest; }
  // The labels that are listed or lacked: the kind of the tail.
  Labels labels() const;
  bool operator==(const Row&) const = default;
};

// def:row. Its row lacks nothing.
struct Record {
  Row row;
  bool operator==(const Record&) const = default;
};

// Two members or more. `t?` is the union of t and `absent`, and `bool` that of `true` and `false`.
struct Union {
  std::vector<Term> members;
  bool operator==(const Union&) const = default;
};

// Two members or more.
struct Intersection {
  std::vector<Term> members;
  bool operator==(const Intersection&) const = default;
};

// `kept \ removed[0] \ removed[1] ...`, with at least one removed.
struct Difference {
  Term kept;
  std::vector<Term> removed;
  bool operator==(const Difference&) const = default;
};

// The complement of a type or of a row. It never holds the undefined field, not even inside a record.
struct Complement {
  Term operand;
  bool operator==(const Complement&) const = default;
};

// A type bound by `mu`, `where` or a recursive alias. It means its body, and every cycle passes through one.
struct Recursion {
  Term body = nullptr;
  bool operator==(const Recursion&) const = default;
};

using Form =
    std::variant<None, Any, Absent, Basic, Interval, Atom, String, Variable, Arrow, Record, Row, Union, Intersection,
                 Difference, Complement, Recursion, Tuple, EmptyList, Cons, List, NonemptyList, NaryArrow, Dynamic>;

struct Node {
  Form form;
  // A combination of `none` alone has the sort Type, although it fits every kind.
  Sort sort = Sort::Type;
  // It is a Recursion, or leads to one. A List or a NonemptyList does not count.
  bool recursive = false;
  // It is Dynamic, or leads to that without passing a Recursion. See `is_gradual`.
  bool shows_dynamic = false;
  // All that it leads to is known to be complete, contractive and static, so no walk needs to check that again.
  bool settled = false;

  template <typename Case>
  const Case* as() const {
    return std::get_if<Case>(&form);
  }
  template <typename Case>
  bool is() const {
    return std::holds_alternative<Case>(form);
  }
};

// That of a record or of a row, or null.
inline const Row* row_of(Term term) { return term->is<Record>() ? &term->as<Record>()->row : term->as<Row>(); }

// The term itself, or the first body below it that is no Recursion.
inline Term unfolded(Term term) {
  while (const auto* recursion = term->as<Recursion>()) term = recursion->body;
  return term;
}

// Makes and owns terms. Equal forms share one node, and nothing is simplified: a term stays as it was written.
// An operand may belong to another store that lives at least as long.
class Terms {
 public:
  Terms();
  // It shares the nodes of `base` too, unless that is null. No other thread may add to `base` while this one is used.
  explicit Terms(std::shared_ptr<const Terms> base);
  Terms(const Terms&) = delete;
  Terms& operator=(const Terms&) = delete;
  ~Terms() = default;

  // Any form but a Recursion. The caller keeps the form's invariants.
  Term make(Form form);

  Term none() { return make(None{}); }
  Term any() { return make(Any{}); }
  Term dynamic() { return make(Dynamic{}); }
  Term absent() { return make(Absent{}); }
  Term optional(Term type) { return make(Union{{type, absent()}}); }
  Term any_field() { return optional(any()); }
  Term integers() { return make(Interval{}); }
  Term integer(std::int64_t value) { return make(Interval{value, value}); }
  Term atom(std::string name) { return make(Atom{std::move(name)}); }
  Term boolean() { return make(Union{{atom("true"), atom("false")}}); }
  Term variable(Sort sort, std::string name) { return make(Variable{sort, std::move(name)}); }
  Term arrow(Term domain, Term codomain) { return make(Arrow{domain, codomain}); }
  // An Arrow or a NaryArrow.
  Term arrow_of(std::vector<Term> parameters, Term codomain);
  Term tuple(std::vector<Term> components, Tail tail = Tail::closed()) {
    return make(Tuple{std::move(components), std::move(tail)});
  }
  Term cons(Term head, Term tail) { return make(Cons{head, tail}); }
  Term complement(Term operand) { return make(Complement{operand}); }
  Term difference(Term kept, Term removed) { return make(Difference{kept, {removed}}); }
  // The fields and the domains may come in any order.
  Term record(std::vector<Field> fields, Tail tail, std::vector<DomainField> domains = {});
  Term row(Labels lacked, std::vector<Field> fields, Tail tail, std::vector<DomainField> domains = {});
  // A single member stands for itself, and no member for `none`.
  Term union_of(std::vector<Term> members);
  // A single member stands for itself, and no member for `any`.
  Term intersection_of(std::vector<Term> members);
  // The greatest term of a kind.
  Term top(const Kind& kind);

  // A recursive type is made in two steps, so that its body can mention it.
  Term declare_recursion();
  static void define_recursion(Term recursion, Term body);
  // See Node::settled, for which the caller vouches.
  static void settle(Term term);

  std::size_t size() const { return size_; }

 private:
  // The form of a node, or one that is sought. It keeps its hash, so that the table grows without reading the nodes.
  struct Entry {
    std::size_t hash;
    const Form* form;
    Term term;

    bool operator==(const Entry& other) const { return hash == other.hash && *form == *other.form; }
  };
  struct HashEntry {
    std::size_t operator()(const Entry& entry) const { return entry.hash; }
  };

  Term find(const Entry& sought) const;
  Node& add(Form&& form);

  std::shared_ptr<const Terms> base_;
  // No block grows past its capacity, so no node moves.
  std::vector<std::vector<Node>> blocks_;
  std::size_t size_ = 0;
  absl::flat_hash_set<Entry, HashEntry> shared_;
};

// The least kind of a well-kinded term, and the least that two terms share.
Kind kind_of(Term term);
Kind kind_of(Term left, Term right);

}  // namespace roworacle
