#include "fuzz/validate/session.h"

#include <algorithm>
#include <utility>
#include <vector>

#include "fuzz/campaign/planning/subject.h"
#include "fuzz/campaign/triage/form.h"
#include "fuzz/validate/channel.h"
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

// One remark a line.
std::string remarks(std::string text, const std::string& native, const std::string& errors) {
  const auto add = [&](const char* heading, const std::string& remark) {
    if (!remark.empty()) text += (text.empty() ? "" : "\n") + (heading + remark);
  };
  add("In its own syntax: ", native);
  add("Its standard error: ", errors.substr(0, errors.find_last_not_of("\r\n") + 1));
  return text;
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
    claim = ask(part, patience);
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
  Parcel request{{.purpose = Parcel::Purpose::Exchange, .patience = patience}, protocol::write_run(++last_id_, query)};
  if (!connection_.is_open()) connection_ = connect_through(queue_);
  const Parcel response = ask_keeper(connection_, request);
  if (response.header.purpose == Parcel::Purpose::Failure) {
    // A query that is hurried is only a step on the way to a finding.
    const std::string native = greeting_.describes && patience == reply_time_ ? native_of(query) : "";
    throw ImplementationFailure(response.header.fault, remarks(response.line, native, response.errors));
  }

  protocol::Reply reply;
  try {
    reply = protocol::read_reply(response.line, last_id_, query);
  } catch (const protocol::ProtocolError& error) {
    send_parcel(connection_, {{Parcel::Purpose::Discard}});
    const std::string complaint = std::string("Its reply breaks the protocol: ") + error.what();
    throw ImplementationFailure(Fault::Error, remarks(complaint, {}, response.errors));
  }

  if (reply.outcome == protocol::Reply::Outcome::Unsupported) throw Unsupported(reply.reason);
  if (reply.outcome == protocol::Reply::Outcome::Error) {
    throw ImplementationFailure(Fault::Error,
                                remarks("It reported an error: " + reply.reason, reply.native, response.errors));
  }
  return {.answer = std::move(reply.answer),
          .detail = remarks(reply.reason, reply.native, response.errors),
          .empty_is_undefined = greeting_.conventions.empty_is_undefined};
}

// From the child that takes the place of one that gave no reply. Empty if that fails too.
std::string Session::native_of(const Query& query) {
  const Parcel response = ask_keeper(connection_, {{.purpose = Parcel::Purpose::Exchange, .patience = reply_time_},
                                                   protocol::write_describe(++last_id_, query)});
  if (response.header.purpose == Parcel::Purpose::Failure) return {};
  try {
    return protocol::read_description(response.line, last_id_);
  } catch (const protocol::ProtocolError&) {
    send_parcel(connection_, {{Parcel::Purpose::Discard}});
    return {};
  }
}

}  // namespace roworacle::fuzz
