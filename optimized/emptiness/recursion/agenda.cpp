#include "optimized/emptiness/recursion/agenda.h"

#include <algorithm>
#include <utility>

namespace roworacle::optimized {
namespace {

// With the clause that it usually keeps.
constexpr std::size_t kBytesPerSearch = 640;

}  // namespace

// The memory is used again by later decisions, so only a new peak counts.
void Agenda::grow(std::size_t bytes) {
  bytes_ += bytes;
  if (bytes_ > most_bytes_) meter_.retain(bytes_ - std::exchange(most_bytes_, bytes_));
}

Agenda::Assumption Agenda::assume(Type type) {
  grow(sizeof(Assumed));
  assumptions_.push_back({type, {}});
  return static_cast<Assumption>(assumptions_.size() - 1);
}

void Agenda::clear(absl::FunctionRef<void(Type)> visit) {
  for (const Assumed& assumed : assumptions_) visit(assumed.type);
  assumptions_.clear();
  searches_.clear();
  due_.clear();
  reliances_.clear();
  takes_newest_ = false;
  bytes_ = 0;
}

Agenda::SearchId Agenda::add(Type owner, Look look) {
  grow(look ? kBytesPerSearch : sizeof(Search));
  searches_.push_back({owner, std::move(look)});
  return static_cast<SearchId>(searches_.size() - 1);
}

void Agenda::wait(SearchId search, Mark mark) {
  const std::uint32_t run = ++searches_[search].run;
  for (; reliances_.size() > mark; reliances_.pop_back()) {
    auto& [type, waiters, has_fallen] = assumptions_[reliances_.back()];
    if (has_fallen) {
      make_due(search);
    } else if (!waiters.empty() && waiters.back().search == search) {
      waiters.back().run = run;
    } else {
      grow(sizeof(Waiter));
      waiters.push_back({search, run});
    }
  }
}

void Agenda::make_due(SearchId search) {
  if (!std::exchange(searches_[search].due, true)) due_.push_back(search);
}

void Agenda::fall(Assumption assumption) {
  assumptions_[assumption].has_fallen = true;
  for (const auto [search, run] : std::exchange(assumptions_[assumption].waiters, {})) {
    if (searches_[search].run == run) make_due(search);
  }
}

bool Agenda::is_awaited(Assumption assumption, absl::FunctionRef<bool(Type)> open) const {
  return std::ranges::any_of(assumptions_[assumption].waiters, [&](Waiter waiter) {
    const Search& search = searches_[waiter.search];
    return search.run == waiter.run && open(search.owner);
  });
}

std::optional<Agenda::SearchId> Agenda::take_due() {
  if (due_.empty()) return std::nullopt;
  takes_newest_ = !takes_newest_;
  const SearchId search = takes_newest_ ? due_.back() : due_.front();
  if (takes_newest_) {
    due_.pop_back();
  } else {
    due_.pop_front();
  }
  searches_[search].due = false;
  return search;
}

}  // namespace roworacle::optimized
