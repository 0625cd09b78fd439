// A peer before the judge: one connection to a keeper, and so one fresh child.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "fuzz/generators/scope.h"
#include "fuzz/isolation/deadline.h"
#include "fuzz/isolation/descriptor.h"
#include "fuzz/validate/channel.h"
#include "oracle/implementation.h"
#include "oracle/protocol/messages.h"

namespace roworacle::fuzz {

class Session final : public Implementation {
 public:
  // No child is started before the first query.
  Session(std::string name, const Scope& scope, const protocol::Greeting& greeting, const Descriptor& queue,
          Seconds reply_time);

  std::string name() const override { return name_; }
  // `>=` is asked as `<=`, and so are `==` and `empty` unless the child declared them. Throws Unsupported for a query
  // outside the scope or the conventions, and ImplementationFailure. A deadline in the budget shortens the time for a
  // reply.
  Claim answer(const Query& query, Budget& budget) override;

  // As a Subject::Printer. Nothing if the child gave no reply in time, and empty if it failed in another way.
  std::optional<protocol::Printout> print(const Query& query, std::string_view witness, std::string_view expected);

 private:
  Claim ask(const Query& query, Seconds patience);
  Parcel exchange(std::string line, Seconds patience);
  std::string native_of(const Query& query);

  std::string name_;
  const Scope& scope_;
  const protocol::Greeting& greeting_;
  const Descriptor& queue_;
  Seconds reply_time_;
  Descriptor connection_;
  std::uint64_t last_id_ = 0;
};

}  // namespace roworacle::fuzz
