#include "optimized/emptiness/emptiness.h"

#include <utility>

#include "optimized/emptiness/functions.h"
#include "optimized/emptiness/junctions/tableau.h"
#include "optimized/emptiness/lengths.h"
#include "optimized/emptiness/records.h"
#include "reference/syntax/stack.h"

namespace roworacle::optimized {

Emptiness::Status Emptiness::status(Type type) const {
  if (type == kNothing) return Status::Empty;
  if (store_.has_plain_constant(type)) return Status::Inhabited;
  return type.bits < entries_.size() ? entries_[type.bits].status : Status::Unknown;
}

const Specimen* Emptiness::found_in(Type inhabited) {
  if (store_.has_plain_constant(inhabited)) return specimens_.plainest(store_.parts(inhabited).constants);
  return entries_[inhabited.bits].specimen;
}

Emptiness::Entry& Emptiness::entry(Type type) {
  if (type.bits >= entries_.size()) entries_.resize(2 * store_.edge_count());
  return entries_[type.bits];
}

Emptiness::Status Emptiness::decide(Type type) {
  if (status(type) != Status::Unknown) return relying_on(type);
  if (store_.is_recursive(type)) {
    if (agenda_.idle()) return settle(type);
    assume(type);
  }
  explore(type);
  return relying_on(type);
}

Emptiness::Status Emptiness::conjecture(Type type) {
  if (status(type) == Status::Unknown && store_.is_recursive(type)) {
    assume(type);
    agenda_.make_due(agenda_.add(type, nullptr));
  }
  return decide(type);
}

void Emptiness::assume(Type type) {
  const Agenda::Assumption assumption = agenda_.assume(type);
  entry(type) = {nullptr, assumption, Status::AssumedEmpty};
}

Emptiness::Status Emptiness::relying_on(Type type) {
  const Status known = status(type);
  if (known == Status::AssumedEmpty) agenda_.rely_on(entries_[type.bits].assumption);
  return known;
}

void Emptiness::record(Type type, const Specimen* specimen) {
  const Status before = status(type);
  if (before == Status::Inhabited) return;
  if (before == Status::AssumedEmpty) agenda_.fall(entry(type).assumption);
  entry(type) = {specimen, 0, Status::Inhabited};
}

Emptiness::Status Emptiness::settle(Type root) {
  assume(root);
  explore(root);
  while (status(root) == Status::AssumedEmpty) {
    if (const std::optional<Agenda::SearchId> search = agenda_.take_due()) {
      resume(*search);
    } else {
      conclude(Status::Empty);
    }
  }
  conclude(Status::Unknown);
  return status(root);
}

void Emptiness::resume(Agenda::SearchId search) {
  store_.meter().spend();
  const auto is_open = [&](Type type) { return status(type) == Status::AssumedEmpty; };
  const Type owner = agenda_[search].owner;
  if (!is_open(owner)) return;
  if (!agenda_[search].look) {
    if (agenda_.is_awaited(entry(owner).assumption, is_open)) return explore(owner);
    entry(owner) = {};
    return;
  }
  const Agenda::Mark mark = agenda_.mark();
  if (const Specimen* found = agenda_[search].look()) {
    agenda_.forget(mark);
    record(owner, found);
  } else {
    agenda_.wait(search, mark);
  }
}

void Emptiness::conclude(Status of_assumptions) {
  if (agenda_.idle()) return;
  agenda_.clear([&](Type type) {
    if (status(type) == Status::AssumedEmpty) entry(type).status = of_assumptions;
  });
}

void Emptiness::explore(Type type) {
  require_stack();
  store_.meter().spend();
  const Explored outer = std::exchange(explored_, {type});
  const Specimen* found = look_in(type);
  const bool waits = std::exchange(explored_, outer).waiting != 0;
  if (found != nullptr) {
    record(type, found);
  } else if (!waits && status(type) != Status::Inhabited) {
    entry(type).status = Status::Empty;
  }
}

const Specimen* Emptiness::look_in(Type type) {
  if (store_.is_leaf(type)) return look_in_parts(store_.parts(type));
  const auto look = [this, type] {
    return store_.has_junction(type) ? find_through_junctions(*this, type) : look_in_branches(type);
  };
  return search(look, [&] { return look; });
}

// Any element can carry any tags, so a variable never makes a type empty.
const Specimen* Emptiness::look_in_branches(Type type) {
  for (const bool tagged : {false, true}) {
    if (const Specimen* found = find(tagged ? store_.high(type) : store_.low(type))) {
      return specimens_.with_tag(found, store_.level(type), tagged);
    }
  }
  return nullptr;
}

const Specimen* Emptiness::look_in_parts(const Parts& parts) {
  // It has no part to search, so it is as good a base case as a constant.
  if (holds_empty_tuple(store_, parts.tuples)) return specimens_.compound(Part::Tuples, {});
  for (const Part part : {Part::Records, Part::Tuples, Part::Conses}) {
    if (parts[part] == kNothing) continue;
    if (const Specimen* record = find_record(*this, part, parts[part])) return record;
  }
  if (parts.functions == kNothing && parts.arities == kNothing) return nullptr;
  const auto look = [this, parts] { return find_function(*this, parts); };
  return search(look, [&] { return look; });
}

// These two build the value first. Its constructor may run out of budget, and absl's tables do not survive that.
Stock& Emptiness::stock_of(Type anchor) {
  if (const auto known = stocks_.find(anchor); known != stocks_.end()) return known->second;
  return stocks_.try_emplace(anchor, Stock(*this, anchor)).first->second;
}

const JunctionIndex& Emptiness::index_of(Level junction) {
  if (const auto known = indexes_.find(junction); known != indexes_.end()) return known->second;
  return indexes_.try_emplace(junction, JunctionIndex(store_, junction)).first->second;
}

}  // namespace roworacle::optimized
