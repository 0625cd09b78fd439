#include "oracle/protocol/messages.h"

#include <fmt/format.h>

#include <algorithm>
#include <nlohmann/json.hpp>
#include <span>
#include <utility>

#include "oracle/protocol/json.h"
#include "oracle/protocol/tree_reader.h"
#include "oracle/protocol/tree_writer.h"
#include "reference/syntax/budget.h"
#include "reference/syntax/printer.h"

namespace roworacle::protocol {
namespace {

// A misspelt name would silently leave a part of the implementation untested.
std::vector<std::string> read_names(const Json& greeting, std::string_view key,
                                    std::span<const std::string_view> known) {
  std::vector<std::string> names;
  for (const Json& name : array_member(greeting, key)) {
    names.push_back(as_string(name, fmt::format("each of the {}", key)));
    if (std::ranges::find(known, names.back()) == known.end()) {
      throw ProtocolError(fmt::format("{} is none of the {}: {}", excerpt(names.back()), key, fmt::join(known, ", ")));
    }
  }
  return names;
}

// An implementation that predates a field may use its name for something else, which is ignored like any unknown field.
// A convention that only lacks its brackets is meant for us, and reading it gives the error.
bool has_names(const Json& greeting, std::string_view key) {
  const Json* names = find_given(greeting, key);
  if (names != nullptr && names->is_string()) return std::ranges::count(kConventionNames, as_string(*names, key)) > 0;
  return names != nullptr && names->is_array() &&
         std::ranges::all_of(*names, [](const Json& it) { return it.is_string(); });
}

// The implementation may know a later harness, so a name that this one does not know is no error here. A proxy that
// narrows the core of somebody's greeting may pass this field on without knowing it, and has not asked for it.
void add_extensions(const Json& names, Greeting& greeting) {
  const auto has_all = [](const std::vector<std::string>& declared, std::span<const std::string_view> core) {
    return std::ranges::all_of(core, [&](std::string_view name) { return std::ranges::count(declared, name) > 0; });
  };
  if (!has_all(greeting.queries, kCoreQueryNames) || !has_all(greeting.features, kCoreFeatureNames)) return;
  for (const Json& entry : names) {
    const std::string& name = as_string(entry, "each of the extensions");
    if (std::ranges::count(kQueryNames, name) > 0) greeting.queries.push_back(name);
    if (std::ranges::count(kFeatureNames, name) > 0) greeting.features.push_back(name);
  }
}

std::string write_request(std::string_view command, std::uint64_t id, const Query& query, std::string_view more = {}) {
  const std::string tree = write_tree(query).value();
  std::string line =
      fmt::format(R"({{"cmd":"{}","id":{},"text":{},"query":{}{}}})", command, id, quote(print(query)), tree, more);
  if (line.size() > kLineLimit) throw OutOfBudget(fmt::format("its line takes over {} MiB", kLineLimit >> 20));
  return line;
}

Json parse_reply(std::string_view line, std::uint64_t id) {
  Json message = parse_object(line);
  if (member(message, "id") != id) throw ProtocolError(fmt::format("expected the id {}: {}", id, excerpt(line)));
  return message;
}

std::string native_in(const Json& reply) {
  return find_given(reply, "native") != nullptr ? string_member(reply, "native") : "";
}

// For a field that only adds to a report, so that nothing fails for its sake.
std::string text_if_any(const Json& reply, std::string_view key) {
  const Json* text = find_given(reply, key);
  return text != nullptr && text->is_string() ? as_string(*text, key) : "";
}

}  // namespace

std::string write_start() { return fmt::format(R"({{"cmd":"start","version":{}}})", kVersion); }

Greeting read_greeting(std::string_view line) {
  const Json message = parse_object(line);
  if (find_given(message, "error") != nullptr) throw Refusal(string_member(message, "error"));
  Greeting greeting;
  greeting.name = string_member(message, "name");
  if (find_given(message, "version") != nullptr) greeting.version = string_member(message, "version");
  greeting.queries = read_names(message, "queries", kQueryNames);
  if (find_given(message, "features") != nullptr) greeting.features = read_names(message, "features", kFeatureNames);
  if (has_names(message, "extensions")) add_extensions(array_member(message, "extensions"), greeting);
  if (has_names(message, "campaign_defaults")) {
    for (const Json& name : array_member(message, "campaign_defaults")) {
      greeting.campaign_defaults.push_back(as_string(name, "each of the campaign_defaults"));
    }
  }
  if (has_names(message, "conventions")) {
    greeting.conventions = conventions_named(read_names(message, "conventions", kConventionNames));
  }
  if (const Json* stateless = find_given(message, "stateless")) greeting.stateless = *stateless == true;
  if (const Json* describes = find_given(message, "describes")) greeting.describes = *describes == true;
  if (const Json* prints = find_given(message, "prints")) greeting.prints = *prints == true;
  return greeting;
}

std::string write_run(std::uint64_t id, const Query& query) { return write_request("run", id, query); }

std::string write_describe(std::uint64_t id, const Query& query) { return write_request("describe", id, query); }

std::string read_description(std::string_view line, std::uint64_t id) { return native_in(parse_reply(line, id)); }

std::string write_print(std::uint64_t id, const Query& query, std::string_view witness, std::string_view expected) {
  std::string more;
  if (!witness.empty()) more += fmt::format(R"(,"witness":{})", witness);
  if (!expected.empty()) more += fmt::format(R"(,"expected":{})", expected);
  return write_request("print", id, query, more);
}

Printout read_printout(std::string_view line, std::uint64_t id) {
  const Json message = parse_reply(line, id);
  return {text_if_any(message, "native"), text_if_any(message, "script"), text_if_any(message, "witness"),
          text_if_any(message, "expected")};
}

Reply read_reply(std::string_view line, std::uint64_t id, const Query& query) {
  const Json message = parse_reply(line, id);
  Reply reply{.native = native_in(message), .native_answer = text_if_any(message, "native_answer")};
  using enum Reply::Outcome;
  for (const auto& [key, outcome] : {std::pair{"error", Error}, {"unsupported", Unsupported}, {"unknown", Unknown}}) {
    if (find_given(message, key) == nullptr) continue;
    reply.outcome = outcome;
    reply.reason = string_member(message, key);
    return reply;
  }
  if (!message.contains("answer")) {
    throw ProtocolError(R"(it has none of "answer", "unsupported", "unknown" and "error": )" + excerpt(line));
  }
  reply.answer = read_answer(member(message, "answer"), query);
  return reply;
}

std::string write_suite_entry(const Query& query, const Verdict& verdict) {
  const std::string tree = write_tree(query).value();
  std::string witness = verdict.witness ? R"(,"witness":)" + write_tree(*verdict.witness) : "";
  if (!verdict.witness_is_about.empty()) witness += R"(,"witness_is_about":)" + quote(verdict.witness_is_about);
  return fmt::format(R"({{"version":{},"text":{},"query":{},"answer":{}{}}})", kVersion, quote(print(query)), tree,
                     write_tree(verdict.answer.value()).value(), witness);
}

}  // namespace roworacle::protocol
