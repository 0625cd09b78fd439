#include "reference/syntax/term.h"

#include <absl/hash/hash.h>

#include <algorithm>
#include <bit>

#include "reference/syntax/match.h"
#include "reference/syntax/traversal.h"

namespace roworacle {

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

// Every node of every query is hashed, and most have a few words. absl's combiners cost several times as much on those.
class FormHash {
 public:
  explicit FormHash(const Form& form) : state_(form.index() + 1) {
    match(
        form, [&](Basic basic) { add(static_cast<std::uint64_t>(basic)); },
        [&](const Interval& interval) { add(absl::HashOf(interval.low, interval.high)); },
        [&](const Is<Atom, Variable> auto& named) { add(named.name); }, [&](const String& string) { add(string.text); },
        [&](const Arrow& arrow) { add_each(arrow.domain, arrow.codomain); },
        [&](const Record& record) { add(record.row); }, [&](const Row& row) { add(row); },
        [&](const Is<Union, Intersection> auto& chain) { add(chain.members); },
        [&](const Difference& difference) { add_each(difference.kept, difference.removed); },
        [&](const Complement& complement) { add(complement.operand); },
        [&](const Tuple& tuple) { add_each(tuple.components, tuple.tail); },
        [&](const Cons& cons) { add_each(cons.head, cons.tail); }, [&](const List& list) { add(list.item); },
        [&](const NonemptyList& list) { add_each(list.item, list.last); },
        [&](const NaryArrow& arrow) { add_each(arrow.parameters, arrow.codomain); },
        [](const Is<None, Any, Absent, EmptyList, Dynamic, Recursion> auto&) {});
  }

  std::size_t value() const { return absl::HashOf(state_); }

 private:
  void add(std::uint64_t word) { state_ = (std::rotl(state_, 29) ^ word) * 0x9E3779B97F4A7C15ULL; }
  void add(Term term) { add(reinterpret_cast<std::uintptr_t>(term)); }
  void add(const std::string& text) { add(absl::HashOf(text)); }
  void add(const Field& field) { add_each(field.label, field.type); }
  void add(const DomainField& field) { add_each(static_cast<std::uint64_t>(field.domain), field.type); }
  void add(const Row& row) { add_each(row.lacked, row.fields, row.tail, row.domains); }
  void add(const Tail& tail) {
    add_each(static_cast<std::uint64_t>(tail.form), tail.rest);
    if (tail.form == Tail::Form::Variable) add(tail.variable);
  }
  template <typename Item>
  void add(const std::vector<Item>& items) {
    for (const Item& item : items) add(item);
  }
  void add_each(const auto&... parts) { (add(parts), ...); }

  std::uint64_t state_;
};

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

Terms::Terms() : Terms(nullptr) {}

Terms::Terms(std::shared_ptr<const Terms> base) : base_(std::move(base)) {
  constexpr std::size_t kNodesOfASmallQuery = 27;
  shared_.reserve(kNodesOfASmallQuery);
}

Term Terms::find(const Entry& sought) const {
  if (const auto known = shared_.find(sought); known != shared_.end()) return known->term;
  return base_ ? base_->find(sought) : nullptr;
}

Node& Terms::add(Form&& form) {
  constexpr std::size_t kSmallestBlock = 24;
  constexpr std::size_t kLargestBlock = 512;
  if (blocks_.empty() || blocks_.back().size() == blocks_.back().capacity()) {
    blocks_.emplace_back().reserve(std::clamp(size_, kSmallestBlock, kLargestBlock));
  }
  ++size_;
  return blocks_.back().emplace_back(std::move(form));
}

Term Terms::make(Form form) {
  const std::size_t hash = FormHash(form).value();
  if (const Term known = find({hash, &form, nullptr})) return known;
  Node& node = add(std::move(form));
  node.sort = sort_of(node.form);
  node.shows_dynamic = node.is<Dynamic>();
  for (const Term operand : operands(&node)) {
    node.recursive |= operand->recursive;
    node.shows_dynamic |= operand->shows_dynamic;
  }
  shared_.insert({hash, &node.form, &node});
  return &node;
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

Term Terms::declare_recursion() {
  Node& node = add(Recursion{});
  node.recursive = true;
  return &node;
}

void Terms::define_recursion(Term recursion, Term body) {
  // The node is a mutable object of its store; terms are const so that only the last steps can complete one.
  std::get<Recursion>(const_cast<Node*>(recursion)->form).body = body;
}

void Terms::settle(Term term) { const_cast<Node*>(term)->settled = true; }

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
