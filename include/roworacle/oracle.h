// Roworacle as a library: ask the oracle, and have it check the answers of your own implementation.
// Terms cross this interface as text in the query language, or as JSON text in the forms of tree.schema.json.
#pragma once

#include <cstdint>
#include <iosfwd>
#include <memory>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

namespace roworacle::api {

// A query or a name that cannot be read. The message says where and why.
class InputError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

// Immutable, and cheap to copy.
class Query {
 public:
  // One query without an expectation, after any declarations that it needs. Throws InputError.
  static Query parse(std::string_view text);
  // Throws InputError.
  static Query from_tree(std::string_view json);

  // It names no alias, and has no final `;`.
  std::string text() const;
  // Throws std::runtime_error for a program, which has no tree, and for a tree of over 64 MiB.
  std::string tree() const;

 private:
  friend struct Access;
  struct Data;
  explicit Query(std::shared_ptr<const Data> data);

  std::shared_ptr<const Data> data_;
};

// What an implementation says of a query.
class Answer {
 public:
  static Answer boolean(bool holds);
  // The result of an operator, in the query language.
  static Answer term(std::string_view text);
  // The operator does not apply.
  static Answer undefined();
  // Any answer of the protocol, such as a term's tree or a list of solutions.
  static Answer from_json(std::string json);
  // The implementation does not handle the query, or gave up. That is never wrong.
  static Answer unknown();

  // Nothing for unknown().
  const std::optional<std::string>& json() const { return json_; }

 private:
  std::optional<std::string> json_;
};

struct Verdict {
  enum class Status : std::uint8_t {
    Ok,            // The answer is confirmed.
    Wrong,         // The answer that was checked is refuted, or is no answer to this query.
    Unknown,       // No answer was given, or it was neither confirmed nor refuted.
    Disagreement,  // One of Roworacle's own engines is refuted. Please report it.
  };

  Status status = Status::Unknown;
  // What the evidence supports, as a person reads it; empty if nothing. It is confirmed only as far as `evidence` says.
  std::string answer;
  // The same as the protocol gives it, with terms as trees. Empty for a program's value.
  std::string answer_tree;
  // With a false relation: an element on one side only, which literal membership has accepted.
  std::string witness;
  // "witness", "exhaustive", "bounded" or "none".
  std::string evidence = "none";
  std::string explanation;
  // With the witness of a gradual query, `disjoint`, `assignable` or `compatible`: which bounds it is about.
  std::string witness_is_about = {};

  // Whether something is wrong. Unknown is no failure, and no success either.
  bool failed() const { return status == Status::Wrong || status == Status::Disagreement; }
};

struct Limits {
  // For each engine on one query. Steps give the same verdict on every run, whereas a time-out does not.
  std::uint64_t steps = 20'000'000;
  std::optional<double> timeout_seconds;
};

// It takes some tens of milliseconds to start, so keep one for many queries. One thread uses it at a time.
class Oracle {
 public:
  explicit Oracle(Limits limits = {});
  // `check` holds your answers to these conventions, in the names of the protocol. Throws InputError for other names.
  Oracle(Limits limits, const std::vector<std::string>& conventions);
  Oracle(Oracle&&) noexcept;
  Oracle& operator=(Oracle&&) noexcept;
  ~Oracle();

  // The right answer.
  Verdict decide(const Query& query);
  // Whether your answer is right. A term may be any equivalent one. Programs cannot be checked.
  Verdict check(const Query& query, const Answer& answer);

 private:
  class State;
  std::unique_ptr<State> state_;
};

std::ostream& operator<<(std::ostream& out, const Query& query);
std::ostream& operator<<(std::ostream& out, Verdict::Status status);
std::ostream& operator<<(std::ostream& out, const Verdict& verdict);

}  // namespace roworacle::api
