#include "optimized/types/store.h"

#include <algorithm>
#include <ranges>

namespace roworacle::optimized {

Store::Store(Meter& meter)
    : Diagrams(meter),
      arena_(meter),
      labels_(meter),
      atom_names_(meter),
      strings_(meter),
      absent_(of_constants({keys::kAbsent, keys::kIntegers})),
      decisions_(kLeaf + 1) {
  while (labels_.size() <= kResult) labels_.reserve();
  // Rest::Open, then Rest::Closed.
  for (const Type field : {kEverything, absent_}) {
    RestLinks links;
    links.fill(Link::to(field));
    rest_of(links);
  }
}

Type Store::top(Sort sort) {
  if (sort == Sort::Row) return of_records(kEverything);
  return sort == Sort::Field ? kEverything : any();
}

Type Store::of_part(Part part, Edge diagram) {
  Parts parts;
  parts[part] = diagram;
  return leaf(parts);
}

Type Store::of_variable(Level variable) {
  const Sort sort = info(variable).sort;
  return sort == Sort::Row ? of_records(literal(variable)) : choose(variable, top(sort), kNothing);
}

Level Store::add(const Decision& decision) {
  decisions_.push_back(decision);
  return new_level(traits_of(decision.atom));
}

Diagrams::Traits Store::traits_of(const RecordAtom& atom) const {
  bool recursive = false;
  for_each_link(atom, [&](Link link) { recursive = recursive || is_recursive(link); });
  return recursive ? kRecursive : 0;
}

Level Store::junction(absl::Span<const Type> members) {
  meter().spend(members.size());
  if (const auto known = junction_index_.find(members); known != junction_index_.end()) return known->second;
  const absl::Span<const Type> kept = arena_.keep(members);
  const bool recursive = std::ranges::any_of(kept, [&](Type member) { return is_recursive(member); });
  decisions_.emplace_back();
  const Level level = new_level(recursive ? kJunction | kRecursive : kJunction);
  junction_index_.emplace(kept, level);
  members_.emplace(level, kept);
  return level;
}

Edge Store::record(Slots slots, Rest rest) {
  meter().spend(1 + slots.size() / 4);
  if (std::ranges::count(slots, Link::to(kNothing), &Slot::link) != 0) return kNothing;
  const auto needless = std::ranges::remove(slots, links(rest)[kLabels], &Slot::link);
  slots.erase(needless.begin(), needless.end());
  if (slots.empty() && rest == Rest::Open) return kEverything;
  std::ranges::sort(slots, {}, &Slot::label);

  const absl::Span<const Slot> wanted = slots;
  if (const auto known = atom_index_.find({wanted, rest}); known != atom_index_.end()) return known->second;
  const RecordAtom atom{arena_.keep(wanted), rest};
  const Edge diagram = literal(add({atom}));
  atom_index_.emplace(std::pair(atom.slots, rest), diagram);
  return diagram;
}

Edge Store::tuple(absl::Span<const Link> components, Rest rest) {
  Slots slots;
  slots.reserve(components.size());
  for (const Link component : components) slots.push_back({position(slots.size()), component});
  return record(std::move(slots), rest);
}

Rest Store::rest_of(const RestLinks& links) {
  const auto [entry, is_new] = rest_index_.try_emplace(links, static_cast<Rest>(rests_.size()));
  const Rest rest = entry->second;
  if (is_new) {
    rests_.push_back(links);
    meter().retain(4 * sizeof(RestLinks));
  }
  return rest;
}

Rest Store::common_rest(Rest left, Rest right) {
  if (left == right || left == Rest::Closed || right == Rest::Open) return left;
  if (right == Rest::Closed || left == Rest::Open) return right;
  RestLinks common;
  for (KeyClass keys = 0; keys < common.size(); ++keys) {
    common[keys] = Link::to(meet(unlisted(left, keys), unlisted(right, keys)));
  }
  return rest_of(common);
}

bool Store::rest_implies(Rest left, Rest right) {
  if (left == right || left == Rest::Closed || right == Rest::Open) return true;
  return std::ranges::equal(links(left), links(right), [&](Link a, Link b) { return implies(resolve(a), resolve(b)); });
}

Edge Store::restricted_to(const RecordAtom& atom, const LabelIds& labels) {
  Slots slots;
  for (const LabelId label : labels) slots.push_back({label, Link::to(at(atom, label))});
  return record(std::move(slots));
}

Edge Store::without(const RecordAtom& atom, const LabelIds& labels) {
  Slots slots;
  for (const LabelId label : labels) slots.push_back({label, Link::to(kEverything)});
  for (const Slot& slot : atom.slots) {
    if (!std::ranges::binary_search(labels, slot.label)) slots.push_back({slot.label, Link::to(resolve(slot.link))});
  }
  return record(std::move(slots), atom.rest);
}

Edge Store::all_of(const Levels& levels, bool hold) {
  meter().spend(levels.size());
  Edge rest = kEverything;
  for (const Level level : levels | std::views::reverse) {
    rest = hold ? choose(level, rest, kNothing) : choose(level, kNothing, rest);
  }
  return rest;
}

Level Store::variable(const VariableInfo& info) {
  if (const auto known = variable_index_.find({info.sort, info.name, info.lacked}); known != variable_index_.end()) {
    return known->second;
  }
  meter().retain(2 * sizeof(VariableInfo) + info.name.size() + info.lacked.size() * sizeof(LabelId));
  const VariableInfo& kept = variables_.emplace_back(info);
  const Level level = add({{}, &kept});
  variable_index_[{kept.sort, kept.name, kept.lacked}] = level;
  return level;
}

Level Store::twin(Level atom) { return add({this->atom(atom)}); }

Type Store::at(const RecordAtom& atom, LabelId label) const {
  const Slot* slot = std::ranges::lower_bound(atom.slots, label, {}, &Slot::label);
  return slot != atom.slots.end() && slot->label == label ? resolve(slot->link) : unlisted(atom.rest);
}

Link Store::promise() {
  promises_.push_back(kNothing);
  return {Link::kPromise | static_cast<std::uint32_t>(promises_.size() - 1) << 1U};
}

}  // namespace roworacle::optimized
