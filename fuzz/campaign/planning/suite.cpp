#include "fuzz/campaign/planning/suite.h"

#include <fmt/core.h>

#include <utility>

#include "fuzz/campaign/storage/files.h"
#include "reference/syntax/reader.h"

namespace roworacle::fuzz {
namespace {

bool has_mark(const Span& span, std::string_view mark) {
  const std::string_view rest = std::string_view(span.source->text).substr(span.end);
  return rest.substr(0, rest.find_first_of("\r\n")).find(mark) != std::string_view::npos;
}

}  // namespace

bool SuiteEntry::expects_a_typing() const {
  if (!expectation) return false;
  if (query.as<TypeOf>() != nullptr) return std::holds_alternative<Term>(*expectation);
  return query.as<Typed>() != nullptr && *expectation == Expectation(true);
}

Suite read_suite(const std::filesystem::path& path) {
  Suite suite;
  for (const std::filesystem::path& file : row_files_at(path)) {
    std::string bytes = read_file(file);
    suite.fingerprint = fingerprint(suite.fingerprint + bytes);
    Reader reader(file.string(), std::move(bytes));
    std::size_t preamble = 0;
    while (auto statement = reader.next()) {
      if (const auto* diagnostic = std::get_if<Diagnostic>(&*statement)) throw InputError(*diagnostic);
      if (auto* asked = std::get_if<QueryStatement>(&*statement)) {
        suite.entries.push_back({std::move(asked->query), std::move(asked->expectation),
                                 fmt::format("{}:{}", file.string(), asked->line),
                                 has_mark(asked->span, kEarlierQueryMark), has_mark(asked->span, kStarvedMark),
                                 has_mark(asked->span, kEasyMark),
                                 asked->span.source->text.substr(preamble, asked->span.begin - preamble)});
        preamble = asked->span.end;
      }
    }
  }
  return suite;
}

}  // namespace roworacle::fuzz
