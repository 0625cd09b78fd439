#include "reference/syntax/term.h"

#include <absl/hash/hash.h>

#include <algorithm>

#include "reference/syntax/match.h"
#include "reference/syntax/traversal.h"

namespace roworacle {

template <typename State>
State AbslHashValue(State state, const Field& field) {
  return State::combine(std::move(state), field.label, field.type);
}

template <typename State>
State AbslHashValue(State state, const DomainField& field) {
  return State::combine(std::move(state), field.domain, field.type);
}

namespace {

constexpr std::array<std::string_view, kKeyDomains.size()> kKeyDomainNames = {"atom", "int", "float", "string"};

Sort greatest_sort(const std::vector<Term>& terms) {
  Sort greatest = Sort::Type;
  for (const Term term : terms) greatest = std::max(greatest, term->sort);
  return greatest;
}

Sort sort_of(const Form& form) {
  return match(
      form, [](const Absent&) { return Sort::Field; }, [](const Variable& variable) { return variable.sort; },
      [](const Row&) { return Sort::Row; }, [](const Union& sum) { return greatest_sort(sum.members); },
      [](const Intersection& meet) { return greatest_sort(meet.members); },
      [](const Difference& difference) { return std::max(difference.kept->sort, greatest_sort(difference.removed)); },
      [](const Complement& complement) { return complement.operand->sort; }, [](const auto&) { return Sort::Type; });
}

std::size_t hash_row(const Row& row) {
  return absl::HashOf(row.lacked, row.fields, row.tail.form, row.tail.variable, row.tail.rest, row.domains);
}

void sort_fields(std::vector<Field>& fields) {
  if (!std::ranges::is_sorted(fields, {}, &Field::label)) std::ranges::sort(fields, {}, &Field::label);
}

}  // namespace

std::string_view name_of(KeyDomain domain) { return kKeyDomainNames.at(static_cast<std::size_t>(domain)); }

std::optional<KeyDomain> key_domain_named(std::string_view name) {
  const auto* const found = std::ranges::find(kKeyDomainNames, name);
  if (found == kKeyDomainNames.end()) return std::nullopt;
  return static_cast<KeyDomain>(found - kKeyDomainNames.begin());
}

Term Row::find(KeyDomain domain) const {
  const auto field = std::ranges::find(domains, domain, &DomainField::domain);
  return field != domains.end() ? field->type : nullptr;
}

Term Row::find(std::string_view label) const {
  const auto field = std::ranges::lower_bound(fields, label, std::less<>{}, &Field::label);
  return field != fields.end() && field->label == label ? field->type : nullptr;
}

Labels Row::labels() const {
  Labels all = lacked;
  for (const Field& field : fields) all.push_back(field.label);
  std::ranges::sort(all);
  return all;
}

std::size_t Terms::HashForm::operator()(const Form& form) const {
  const std::size_t content = match(
      form, [](Basic basic) { return absl::HashOf(basic); },
      [](const Interval& interval) { return absl::HashOf(interval.low, interval.high); },
      [](const Atom& atom) { return absl::HashOf(atom.name); },
      [](const String& string) { return absl::HashOf(string.text); },
      [](const Variable& variable) { return absl::HashOf(variable.sort, variable.name); },
      [](const Arrow& arrow) { return absl::HashOf(arrow.domain, arrow.codomain); },
      [](const Record& record) { return hash_row(record.row); }, [](const Row& row) { return hash_row(row); },
      [](const Union& sum) { return absl::HashOf(sum.members); },
      [](const Intersection& meet) { return absl::HashOf(meet.members); },
      [](const Difference& difference) { return absl::HashOf(difference.kept, difference.removed); },
      [](const Complement& complement) { return absl::HashOf(complement.operand); },
      [](const Tuple& tuple) { return absl::HashOf(tuple.components, tuple.tail.form, tuple.tail.rest); },
      [](const Cons& cons) { return absl::HashOf(cons.head, cons.tail); },
      [](const List& list) { return absl::HashOf(list.item); },
      [](const NonemptyList& list) { return absl::HashOf(list.item, list.last); },
      [](const NaryArrow& arrow) { return absl::HashOf(arrow.parameters, arrow.codomain); },
      [](const auto&) { return std::size_t{0}; });
  return absl::HashOf(form.index(), content);
}

Terms::Terms() {
  constexpr std::size_t kNodesOfASmallQuery = 48;
  shared_.reserve(kNodesOfASmallQuery);
}

Term Terms::make(Form form) {
  return *shared_.lazy_emplace(form, [&](const auto& insert) {
    const Sort sort = sort_of(form);
    Node& node = nodes_.emplace_back(Node{std::move(form), sort});
    const Operands below = operands(&node);
    node.recursive = std::ranges::any_of(below, &Node::recursive);
    node.shows_dynamic = node.is<Dynamic>() || std::ranges::any_of(below, &Node::shows_dynamic);
    insert(&node);
  });
}

Term Terms::arrow_of(std::vector<Term> parameters, Term codomain) {
  return parameters.size() == 1 ? arrow(parameters.front(), codomain)
                                : make(NaryArrow{std::move(parameters), codomain});
}

Term Terms::record(std::vector<Field> fields, Tail tail, std::vector<DomainField> domains) {
  sort_fields(fields);
  std::ranges::sort(domains, {}, &DomainField::domain);
  return make(Record{Row{{}, std::move(fields), std::move(tail), std::move(domains)}});
}

Term Terms::row(Labels lacked, std::vector<Field> fields, Tail tail, std::vector<DomainField> domains) {
  std::ranges::sort(lacked);
  std::ranges::sort(domains, {}, &DomainField::domain);
  sort_fields(fields);
  return make(Row{std::move(lacked), std::move(fields), std::move(tail), std::move(domains)});
}

Term Terms::union_of(std::vector<Term> members) {
  if (members.empty()) return none();
  return members.size() == 1 ? members.front() : make(Union{std::move(members)});
}

Term Terms::intersection_of(std::vector<Term> members) {
  if (members.empty()) return any();
  return members.size() == 1 ? members.front() : make(Intersection{std::move(members)});
}

Term Terms::top(const Kind& kind) {
  if (kind.sort == Sort::Row) return row(kind.lacked, {}, Tail::open());
  return kind.sort == Sort::Field ? any_field() : any();
}

Term Terms::declare_recursion() { return &nodes_.emplace_back(Node{.form = Recursion{}, .recursive = true}); }

void Terms::define_recursion(Term recursion, Term body) {
  // The node is a mutable object of its store; terms are const so that only this step can complete one.
  std::get<Recursion>(const_cast<Node*>(recursion)->form).body = body;
}

Kind kind_of(Term term) {
  if (term->sort != Sort::Row) return {term->sort, {}};
  while (!term->is<Row>()) {
    const Operands below = operands(term);
    term = *std::ranges::find(below, Sort::Row, &Node::sort);
  }
  return {Sort::Row, term->as<Row>()->lacked};
}

Kind kind_of(Term left, Term right) { return kind_of(left->sort >= right->sort ? left : right); }

}  // namespace roworacle
