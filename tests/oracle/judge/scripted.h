// An implementation that says what a test tells it to, right or wrong.
#pragma once

#include <functional>
#include <memory>
#include <string>
#include <string_view>
#include <utility>

#include "oracle/judge.h"
#include "reference/syntax/reader.h"

namespace roworacle {

using Script = std::function<Claim(const Query&)>;

class ScriptedImplementation final : public Implementation {
 public:
  explicit ScriptedImplementation(Script script) : script_(std::move(script)) {}
  std::string name() const override { return "scripted"; }
  Claim answer(const Query& query, Budget&) override { return script_(query); }

 private:
  Script script_;
};

// A verdict, with the query whose store holds its terms.
struct Judged : Verdict {
  Query query;
  Mistake mistake() const { return testimonies.front().mistake; }
};

inline Judged judge_script(const QueryStatement& statement, Script script, const Substitution* planted = nullptr,
                           const Panel& panel = {}) {
  // One judge for all tests, since a Z3 context is slow to make.
  static Judge judge(nullptr);
  judge.restart(std::make_unique<ScriptedImplementation>(std::move(script)));
  return {judge.decide(statement.query, panel, statement.expectation, planted), statement.query};
}

inline Judged judge_by_reference(std::string_view text) {
  return judge_script(read_query(text), nullptr, nullptr, {.implementation = false, .smt = false});
}

}  // namespace roworacle
