// The searches that have failed so far, but only because they took some recursive type to be empty.
//
// Each waits for the assumptions that it relied on. When one of them falls, the search is due again. When none is due,
// the remaining assumptions hold: a smallest element of any of those types would have parts in types that are known to
// be inhabited, so its search would have found something.
#pragma once

#include <absl/container/inlined_vector.h>

#include <cstdint>
#include <deque>
#include <functional>
#include <optional>
#include <vector>

#include "optimized/specimens/specimens.h"

namespace roworacle::optimized {

class Agenda {
 public:
  using Assumption = std::uint32_t;
  using SearchId = std::uint32_t;
  // Looks for an element in a part of a type, and returns null if there is none under the present assumptions.
  using Look = std::function<const Specimen*()>;
  struct Search {
    Type owner;
    // Empty for a type that has only been assumed empty, and not yet been looked at.
    Look look;
    // Tells the waits of its last run from earlier ones.
    std::uint32_t run = 0;
    bool due = false;
  };
  // Where the reliances of a search begin.
  using Mark = std::size_t;

  explicit Agenda(Meter& meter) : meter_(meter) {}

  bool idle() const { return assumptions_.empty(); }
  Assumption assume(Type type);
  // Calls `visit` on each type that was assumed empty, and then forgets all.
  void clear(absl::FunctionRef<void(Type)> visit);

  void rely_on(Assumption assumption) { reliances_.push_back(assumption); }
  Mark mark() const { return reliances_.size(); }
  void forget(Mark mark) { reliances_.resize(mark); }
  SearchId add(Type owner, Look look);
  void make_due(SearchId search);
  // Has the search wait for what was relied on since the mark, and forgets that.
  void wait(SearchId search, Mark mark);

  void fall(Assumption assumption);
  // Whether a search whose owner is still `open` waits for it.
  bool is_awaited(Assumption assumption, absl::FunctionRef<bool(Type)> open) const;
  // The newest and the oldest in turn. The one follows a lead to its end, and the other finds the shallow elements
  // however far that lead goes.
  std::optional<SearchId> take_due();
  Search& operator[](SearchId search) { return searches_[search]; }

 private:
  struct Waiter {
    SearchId search;
    std::uint32_t run;
  };
  struct Assumed {
    Type type;
    absl::InlinedVector<Waiter, 2> waiters;
    bool has_fallen = false;
  };

  void grow(std::size_t bytes);

  Meter& meter_;
  std::vector<Assumed> assumptions_;
  std::deque<Search> searches_;
  std::deque<SearchId> due_;
  std::vector<Assumption> reliances_;
  bool takes_newest_ = false;
  std::size_t bytes_ = 0;
  std::size_t most_bytes_ = 0;
};

}  // namespace roworacle::optimized
