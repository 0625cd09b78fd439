#include "roworacle/oracle.h"

#include <chrono>
#include <nlohmann/json.hpp>
#include <ostream>
#include <stdexcept>
#include <utility>

#include "fuzz/library/access.h"
#include "oracle/judge.h"
#include "oracle/protocol/json.h"
#include "oracle/protocol/tree_reader.h"
#include "oracle/protocol/tree_writer.h"
#include "reference/syntax/printer.h"
#include "reference/syntax/stack.h"

namespace roworacle::api {
namespace {

struct GivenAnswer {
  Claim claim;
  bool is_told = false;
};

// Gives the judge the user's answer when there is one to check, and the optimized engine's otherwise.
class Respondent final : public roworacle::Implementation {
 public:
  explicit Respondent(std::optional<GivenAnswer>& given) : given_(given) {}

  std::string name() const override { return given_ ? "the implementation" : optimized_->name(); }
  bool is_optimized_engine() const override { return !given_; }
  Claim answer(const roworacle::Query& query, Budget& budget) override {
    if (!given_) return optimized_->answer(query, budget);
    // It is no answer to a follow-up.
    return std::exchange(given_->is_told, true) ? Claim{} : given_->claim;
  }

 private:
  std::optional<GivenAnswer>& given_;
  std::unique_ptr<roworacle::Implementation> optimized_ = make_optimized_implementation();
};

Panel panel_for(const Limits& limits) {
  Panel panel{.smt_after_witness = false,
              .implementation_steps = limits.steps,
              .reference_steps = limits.steps,
              .smt_steps = limits.steps};
  if (limits.timeout_seconds) panel.timeout = std::chrono::duration<double>(*limits.timeout_seconds);
  return panel;
}

Verdict::Status status_of(const roworacle::Verdict& verdict, bool checking) {
  if (verdict.status == Status::Ok) return Verdict::Status::Ok;
  if (verdict.status == Status::Unknown) return Verdict::Status::Unknown;
  const bool refuted = checking && !verdict.testimonies.empty() && verdict.testimonies.front().refuted;
  return refuted ? Verdict::Status::Wrong : Verdict::Status::Disagreement;
}

Verdict publish(const roworacle::Verdict& verdict, bool checking) {
  Verdict published{.status = status_of(verdict, checking),
                    .evidence = std::string(name_of(verdict.evidence)),
                    .explanation = verdict.explanation,
                    .witness_is_about = verdict.witness_is_about};
  if (verdict.witness) published.witness = print(*verdict.witness);
  if (verdict.answer) {
    published.answer = print(*verdict.answer);
    published.answer_tree = protocol::write_tree(*verdict.answer).value_or("");
  }
  return published;
}

bool is_program(const roworacle::Query& query) {
  return query.as<TypeOf>() != nullptr || query.as<Typed>() != nullptr || query.as<Eval>() != nullptr;
}

}  // namespace

protocol::Conventions resolve_conventions(const std::vector<std::string>& names) {
  try {
    return protocol::conventions_named(names);
  } catch (const std::invalid_argument& error) {
    throw InputError(error.what());
  }
}

class Oracle::State {
 public:
  State(const Limits& limits, const protocol::Conventions& conventions)
      : panel_(panel_for(limits)), conventions_(conventions), judge_(std::make_unique<Respondent>(given_)) {}

  // `answer` is JSON, or null to ask the oracle's own engine.
  Verdict judge(const Query& query, const std::string* answer) {
    Verdict verdict;
    try {
      run_on_large_stack([&] {
        const roworacle::Query syntax = Access::unwrap(query);
        given_.reset();
        if (answer != nullptr) {
          given_ = GivenAnswer{
              {.answer = read_given(*answer, syntax), .empty_is_undefined = conventions_.empty_is_undefined}};
        }
        verdict = publish(judge_.decide(syntax, panel_), answer != nullptr);
      });
    } catch (const protocol::ProtocolError& error) {
      return {.status = Verdict::Status::Wrong, .explanation = std::string("the answer is malformed: ") + error.what()};
    } catch (const OutOfBudget& shortfall) {
      restart();
      return {.explanation = shortfall.what()};
    } catch (...) {
      restart();
      throw;
    }
    return verdict;
  }

 private:
  static roworacle::Answer read_given(const std::string& json, const roworacle::Query& query) {
    if (is_program(query)) throw InputError("the answer to a program cannot be checked; use Oracle::decide");
    return protocol::read_answer(protocol::member(protocol::parse_object("{\"answer\":" + json + "}"), "answer"),
                                 query);
  }

  // An exception may leave the engines in any state.
  void restart() { judge_.restart(std::make_unique<Respondent>(given_)); }

  Panel panel_;
  protocol::Conventions conventions_;
  std::optional<GivenAnswer> given_;
  Judge judge_;
};

Oracle::Oracle(Limits limits) : Oracle(limits, {}) {}
Oracle::Oracle(Limits limits, const std::vector<std::string>& conventions)
    : state_(std::make_unique<State>(limits, resolve_conventions(conventions))) {}
Oracle::Oracle(Oracle&&) noexcept = default;
Oracle& Oracle::operator=(Oracle&&) noexcept = default;
Oracle::~Oracle() = default;

Verdict Oracle::decide(const Query& query) { return state_->judge(query, nullptr); }

Verdict Oracle::check(const Query& query, const Answer& answer) {
  if (!answer.json()) return {.explanation = "the implementation gave no answer"};
  return state_->judge(query, &*answer.json());
}

std::ostream& operator<<(std::ostream& out, Verdict::Status status) {
  switch (status) {
    case Verdict::Status::Ok: return out << "ok";
    case Verdict::Status::Wrong: return out << "wrong";
    case Verdict::Status::Unknown: return out << "unknown";
    case Verdict::Status::Disagreement: break;
  }
  return out << "disagreement";
}

std::ostream& operator<<(std::ostream& out, const Verdict& verdict) {
  out << verdict.status;
  if (!verdict.explanation.empty()) out << ": " << verdict.explanation;
  if (!verdict.answer.empty()) out << "\n  answer: " << verdict.answer << " (evidence: " << verdict.evidence << ")";
  if (!verdict.witness.empty()) out << "\n  witness: " << verdict.witness;
  if (!verdict.witness_is_about.empty()) out << " (" << verdict.witness_is_about << ")";
  return out;
}

}  // namespace roworacle::api
