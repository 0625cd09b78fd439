#include "fuzz/validate/session.h"

#include <algorithm>
#include <utility>
#include <vector>

#include "fuzz/campaign/planning/subject.h"
#include "fuzz/campaign/triage/form.h"
#include "oracle/protocol/json.h"
#include "oracle/protocol/messages.h"

namespace roworacle::fuzz {
namespace {

// The queries to send, which are all true exactly when this one is.
std::vector<Query> parts_of(const Query& query, const Scope& declared) {
  const auto* relation = query.as<Relation>();
  if (relation == nullptr || relation->comparison != Comparison::Equivalent || declared.admits(relation->comparison)) {
    return {as_asked(query, declared)};
  }
  const auto subtype = [&](Term left, Term right) {
    return Query{Relation{left, Comparison::Subtype, right}, query.terms};
  };
  return {subtype(relation->left, relation->right), subtype(relation->right, relation->left)};
}

std::string with_errors(const std::string& text, std::string errors) {
  errors.erase(errors.find_last_not_of("\r\n") + 1);
  return errors.empty() ? text : text + (text.empty() ? "" : "\n") + "Its standard error: " + errors;
}

}  // namespace

Session::Session(std::string name, const Scope& scope, const protocol::Greeting& greeting, const Descriptor& queue,
                 Seconds reply_time)
    : name_(std::move(name)), scope_(scope), greeting_(greeting), queue_(queue), reply_time_(reply_time) {}

Claim Session::answer(const Query& query, Budget& budget) {
  Seconds patience = reply_time_;
  if (const auto deadline = budget.deadline()) patience = std::min<Seconds>(patience, *deadline - Budget::Clock::now());
  Claim claim;
  for (const Query& part : parts_of(query, scope_)) {
    const std::string earlier = claim.native;
    claim = ask(part, patience);
    // Either half of an equivalence may be the one that is wrong.
    if (!earlier.empty()) claim.native = earlier + "\n" + claim.native;
    const bool* holds = claim.answer ? std::get_if<bool>(&*claim.answer) : nullptr;
    if (holds == nullptr || !*holds) break;
  }
  return claim;
}

Claim Session::ask(const Query& query, Seconds patience) {
  if (!scope_.admits(query)) throw Unsupported("It did not declare this query, or one of its features.");
  if (!greeting_.conventions.admit(query)) {
    throw Unsupported("It declared `inhabited-arguments`, and an argument of an arrow is not known to be inhabited.");
  }
  const Parcel response = exchange(protocol::write_run(++last_id_, query), patience);
  Claim claim{.empty_is_undefined = greeting_.conventions.empty_is_undefined};
  if (response.header.purpose == Parcel::Purpose::Failure) {
    // A query that is hurried is only a step on the way to a finding.
    if (greeting_.describes && patience == reply_time_) claim.native = native_of(query);
    throw ImplementationFailure(response.header.fault, with_errors(response.line, response.errors), claim);
  }

  protocol::Reply reply;
  try {
    reply = protocol::read_reply(response.line, last_id_, query);
  } catch (const protocol::ProtocolError& error) {
    send_parcel(connection_, {{Parcel::Purpose::Discard}});
    const std::string complaint = std::string("Its reply breaks the protocol: ") + error.what();
    throw ImplementationFailure(Fault::Error, with_errors(complaint, response.errors), claim);
  }

  if (reply.outcome == protocol::Reply::Outcome::Unsupported) throw Unsupported(reply.reason);
  claim.native = std::move(reply.native);
  if (reply.outcome == protocol::Reply::Outcome::Error) {
    throw ImplementationFailure(Fault::Error, with_errors("It reported an error: " + reply.reason, response.errors),
                                claim);
  }
  claim.answer = std::move(reply.answer);
  claim.detail = with_errors(reply.reason, response.errors);
  claim.native_answer = std::move(reply.native_answer);
  return claim;
}

std::optional<protocol::Printout> Session::print(const Query& query, std::string_view witness,
                                                 std::string_view expected) {
  const std::vector<Query> parts = parts_of(query, scope_);
  if (parts.size() > 1 || !scope_.admits(parts[0]) || !greeting_.conventions.admit(parts[0]))
    return protocol::Printout{};
  const Parcel response = exchange(protocol::write_print(++last_id_, parts[0], witness, expected), reply_time_);
  if (response.header.purpose == Parcel::Purpose::Failure) {
    return response.header.fault == Fault::Timeout ? std::nullopt : std::optional(protocol::Printout{});
  }
  try {
    return protocol::read_printout(response.line, last_id_);
  } catch (const protocol::ProtocolError&) {
    send_parcel(connection_, {{Parcel::Purpose::Discard}});
    return protocol::Printout{};
  }
}

Parcel Session::exchange(std::string line, Seconds patience) {
  if (!connection_.is_open()) connection_ = connect_through(queue_);
  return ask_keeper(connection_, {{.purpose = Parcel::Purpose::Exchange, .patience = patience}, std::move(line)});
}

// From the child that takes the place of one that gave no reply. Empty if that fails too.
std::string Session::native_of(const Query& query) {
  const Parcel response = exchange(protocol::write_describe(++last_id_, query), reply_time_);
  if (response.header.purpose == Parcel::Purpose::Failure) return {};
  try {
    return protocol::read_description(response.line, last_id_);
  } catch (const protocol::ProtocolError&) {
    send_parcel(connection_, {{Parcel::Purpose::Discard}});
    return {};
  }
}

}  // namespace roworacle::fuzz
