#include "oracle/protocol/server.h"

#include <fmt/format.h>

#include <nlohmann/json.hpp>
#include <span>
#include <utility>

#include "oracle/output/json.h"
#include "oracle/protocol/json.h"
#include "oracle/protocol/messages.h"
#include "oracle/protocol/tree_reader.h"
#include "reference/syntax/budget.h"
#include "reference/syntax/printer.h"
#include "reference/syntax/reader.h"

namespace roworacle::protocol {
namespace {

std::string greet(const Json& request, std::string_view version) {
  if (member(request, "version") != kVersion) {
    throw ProtocolError(fmt::format("only version {} of the protocol is known", kVersion));
  }
  const auto list = [](std::span<const std::string_view> names) {
    return fmt::format(R"("{}")", fmt::join(names, R"(",")"));
  };
  return fmt::format(R"({{"name":"roworacle","version":{},"queries":[{}],"features":[{}],"extensions":[{},{}]}})",
                     quote(version), list(kCoreQueryNames), list(kCoreFeatureNames),
                     list(std::span(kQueryNames).subspan(kCoreQueryNames.size())),
                     list(std::span(kFeatureNames).subspan(kCoreFeatureNames.size())));
}

// Either form will do.
Query query_in(const Json& request) {
  if (request.contains("text") || !request.contains("query")) {
    return read_query(string_member(request, "text"), Writing::Verbatim).query;
  }
  return read_query_tree(member(request, "query"));
}

}  // namespace

Server::Server(std::string version, const Panel& panel) : version_(std::move(version)), panel_(panel) {}

std::string Server::respond(std::string_view request) {
  std::string id = "null";
  std::string outcome;
  try {
    const Json message = parse_object(request);
    if (const Json* given = find_member(message, "id"); given != nullptr && given->is_primitive()) id = given->dump();
    const std::string& command = string_member(message, "cmd");
    if (command == "start") return greet(message, version_);
    if (command != "run") throw ProtocolError(R"("cmd" is "start" or "run", not )" + excerpt(command));
    outcome = run(query_in(message));
  } catch (const OutOfBudget& shortfall) {
    outcome = R"("unknown":)" + quote(shortfall.what());
  } catch (const std::exception& error) {
    outcome = R"("error":)" + quote(error.what());
  }
  return fmt::format(R"({{"id":{},{}}})", id, outcome);
}

std::string Server::refuse(std::string_view reason) {
  return fmt::format(R"({{"id":null,"error":{}}})", quote(reason));
}

std::string Server::run(const Query& query) {
  const Verdict verdict = judge_.decide(query, panel_);
  if (verdict.status == Status::Disagreement) return R"("error":)" + quote(verdict.explanation);
  if (verdict.status != Status::Ok || !verdict.answer) return R"("unknown":)" + quote(verdict.explanation);
  std::string outcome = R"("answer":)" + answer_to_json(*verdict.answer);
  if (verdict.witness) outcome += R"(,"witness":)" + quote(print(*verdict.witness));
  if (!verdict.witness_is_about.empty()) outcome += R"(,"witness_is_about":)" + quote(verdict.witness_is_about);
  return outcome;
}

}  // namespace roworacle::protocol
