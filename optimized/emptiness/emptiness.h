// Whether a type has an element, with the cache of the answers.
//
// A type that leads to no cycle is decided by plain recursion. Any other is assumed empty until an element turns up
// (see recursion/agenda.h). So each "inhabited" is final and has a specimen, while "empty" is final only when the
// outermost decision ends.
#pragma once

#include <absl/container/node_hash_map.h>

#include <cstdint>
#include <vector>

#include "optimized/emptiness/junctions/junction_index.h"
#include "optimized/emptiness/recursion/agenda.h"
#include "optimized/emptiness/recursion/stock.h"
#include "optimized/specimens/specimens.h"
#include "optimized/types/store.h"

namespace roworacle::optimized {

class Emptiness {
 public:
  enum class Status : std::uint8_t { Unknown, Inhabited, Empty, AssumedEmpty };

  explicit Emptiness(Store& store) : store_(store), specimens_(store), agenda_(store.meter()) {}

  Store& store() const { return store_; }
  Specimens& specimens() { return specimens_; }

  // Never Unknown, and AssumedEmpty only for a caller within another call, whose search then relies on it.
  Status decide(Type type);
  bool inhabited(Type type) { return decide(type) == Status::Inhabited; }
  bool empty(Type type) { return !inhabited(type); }
  bool subtype(Type left, Type right) { return store_.implies(left, right) || empty(store_.minus(left, right)); }
  bool disjoint(Type left, Type right) { return store_.disjoint(left, right) || empty(store_.meet(left, right)); }
  bool equivalent(Type left, Type right) { return subtype(left, right) && subtype(right, left); }
  // Null when the type is empty.
  const Specimen* find(Type type) { return inhabited(type) ? found_in(type) : nullptr; }

  // Drops the assumptions of a decision that an exception cut short.
  void abandon() { conclude(Status::Unknown); }
  // Also drops the stocks, whose specimens would bring the labels of one query into the witnesses of the next.
  void begin_query() {
    abandon();
    stocks_.clear();
  }
  // Whether `work` ends within so many steps. Not for use while a decision is under way.
  bool attempt(std::uint64_t steps, absl::FunctionRef<void()> work) {
    if (store_.meter().attempt(steps, work)) return true;
    abandon();
    return false;
  }

  // The rest is for the searches of a decision that is under way.

  // As `decide`, but a recursive type is only put on the agenda.
  Status conjecture(Type type);
  // What is known, without any search.
  Status status(Type type) const;
  const Specimen* found_in(Type inhabited);
  void record(Type type, const Specimen* specimen);
  // Runs a search in the type that is being explored. If it fails on an assumption, `lasting` gives a copy of it to run
  // again when that falls. Once many wait, it is put off at once, so that one of them can be followed up first.
  template <typename Look, typename Lasting>
  const Specimen* search(Look look, Lasting lasting) {
    if (explored_.waiting >= kMostSearchesAtOnce) {
      agenda_.make_due(agenda_.add(explored_.type, lasting()));
      return nullptr;
    }
    const Agenda::Mark mark = agenda_.mark();
    const Specimen* found = look();
    if (found == nullptr && agenda_.mark() > mark) {
      agenda_.wait(agenda_.add(explored_.type, lasting()), mark);
      ++explored_.waiting;
    }
    agenda_.forget(mark);
    return found;
  }
  Stock& stock_of(Type anchor);
  const JunctionIndex& index_of(Level junction);

 private:
  struct Entry {
    const Specimen* specimen = nullptr;
    Agenda::Assumption assumption = 0;
    Status status = Status::Unknown;
  };
  struct Explored {
    Type type;
    std::size_t waiting = 0;
  };
  static constexpr std::size_t kMostSearchesAtOnce = 32;

  Entry& entry(Type type);
  void assume(Type type);
  Status relying_on(Type type);
  Status settle(Type root);
  void resume(Agenda::SearchId search);
  void conclude(Status of_assumptions);
  void explore(Type type);
  const Specimen* look_in(Type type);
  const Specimen* look_in_branches(Type type);
  const Specimen* look_in_parts(const Parts& parts);

  Store& store_;
  Specimens specimens_;
  Agenda agenda_;
  // By edge.
  std::vector<Entry> entries_;
  Explored explored_;
  absl::node_hash_map<Type, Stock> stocks_;
  absl::node_hash_map<Level, JunctionIndex> indexes_;
};

}  // namespace roworacle::optimized
