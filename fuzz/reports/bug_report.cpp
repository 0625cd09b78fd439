#include "fuzz/reports/bug_report.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cctype>
#include <cstddef>
#include <string_view>
#include <utility>
#include <vector>

#include "fuzz/reports/markdown.h"

namespace roworacle::fuzz {
namespace {

constexpr std::size_t kLongestInline = 80;
// Issue trackers take about 64 KiB in all.
constexpr std::size_t kLongestPart = 20'000;

struct Wording {
  // Goes on from "a wrong answer in".
  std::string_view topic;
  // Goes on from "It is asked".
  std::string_view question;
};

Wording wording_of(const Query& query) {
  switch (kind_as_asked(query, {.subtyping_only = true})) {
    case QueryKind::Relation: return {"a subtyping check", "whether one type is a subtype of another"};
    case QueryKind::Equivalent: return {"an equivalence check", "whether two types have the same values"};
    case QueryKind::Empty: return {"an emptiness check", "whether a type has no value"};
    case QueryKind::Disjoint: return {"a disjointness check", "whether two types have no value in common"};
    case QueryKind::Assignable: return {"an assignability check", "whether one type is assignable to another"};
    case QueryKind::Compatible:
      return {"a compatibility check", "whether one type is assignable to another, and can have a value of it"};
    case QueryKind::Select: return {"reading a field", "for the type of a field of a record (a map)"};
    case QueryKind::Delete: return {"deleting a field", "for the type of a record (a map) without a field"};
    case QueryKind::Extend: return {"adding a field", "for the type of a record (a map) with a field that it lacked"};
    case QueryKind::Put: return {"putting a field", "for the type of a record (a map) once a field is put into it"};
    case QueryKind::Lookup: return {"looking up a key", "for the type of the values that a map has at a type of keys"};
    case QueryKind::Domain: return {"the domain of a function", "for the type of the arguments that a function takes"};
    case QueryKind::Apply: return {"applying a function", "for the type of the result of a call"};
    case QueryKind::Fetch: return {"reading from a tuple", "for the type of a tuple's component, counted from 0"};
    case QueryKind::Insert: return {"inserting into a tuple", "for the type of a tuple with one more component"};
    case QueryKind::Remove: return {"removing from a tuple", "for the type of a tuple without one component"};
    case QueryKind::Head: return {"the head of a list", "for the type of the head of a list"};
    case QueryKind::Tail: return {"the tail of a list", "for the type of the tail of a list"};
    case QueryKind::Simplify: return {"printing a type", "to build a type and print it, which must keep its values"};
    case QueryKind::Lower: return {"the lower bound of a type", "for the lower bound of a gradual type"};
    case QueryKind::Upper: return {"the upper bound of a type", "for the upper bound of a gradual type"};
    case QueryKind::Tally: return {"solving constraints", "for the substitutions that solve subtyping constraints"};
    case QueryKind::Solvable: return {"solving constraints", "whether some substitution solves subtyping constraints"};
    case QueryKind::Member:
    case QueryKind::Subst:
    case QueryKind::Program: break;
  }
  return {"a query", "this"};
}

std::string_view headline_of(Fault fault) {
  if (fault == Fault::Unsound) return "an unsound answer";
  if (fault == Fault::Incomplete) return "a wrong answer";
  if (fault == Fault::Imprecise) return "a safe but inexact answer";
  if (fault == Fault::Timeout) return "no answer in time";
  return fault == Fault::Crash ? "a crash" : "an error";
}

bool is_fit(const std::string& text) { return !text.empty() && text.size() <= kLongestPart; }

// The end of a paragraph whose start ends in a colon.
std::string as_block(std::string_view text) {
  const std::string block = "\n\n" + markdown_block(text.substr(0, kLongestPart)) + "\n";
  return text.size() > kLongestPart ? block + "It is cut short here.\n\n" : block;
}

std::string as_value(std::string_view text) {
  const bool is_short = text.size() <= kLongestInline && text.find('\n') == std::string_view::npos;
  return is_short ? " " + markdown_code(text) + "\n\n" : as_block(text);
}

// What an answer of ours means. Empty for a term, and for a list that has solutions.
std::string_view gloss_of(std::string_view answer, const Query& query) {
  if (query.as<Tally>() != nullptr) return answer == "[]" ? "there is no solution" : "";
  if (query.as<Operation>() != nullptr) return answer == "undefined" ? "the operation is not defined" : "";
  return answer;
}

bool is_same_word(std::string_view left, std::string_view right) {
  return std::ranges::equal(left, right, {}, [](unsigned char byte) { return std::tolower(byte); });
}

class BugReport {
 public:
  BugReport(const Finding& finding, std::vector<Query> queries, const Campaign& campaign)
      : finding_(finding),
        observation_(finding.observation),
        parts_(observation_.particulars),
        queries_(std::move(queries)),
        wording_(wording_of(queries_.back())),
        subject_(markdown_words(campaign.subject)) {}

  std::string write() && {
    text_ = fmt::format("### {}: {} in {}\n\n", subject_, headline_of(finding_.symptom().fault), wording_.topic);
    add_query();
    add_history();
    add_outcome();
    add_reasons();
    if (!finding_.reproduced)
      text_ += "This was seen in a long run of queries, and not confirmed in a new process.\n\n";
    add_origin();
    return std::move(text_);
  }

 private:
  void add_query() {
    const std::string& native = is_fit(parts_.script) ? parts_.script : parts_.native_query;
    shows_our_query_ = !is_fit(native);
    text_ += fmt::format("It is asked {}{}:", wording_.question, shows_our_query_ ? in_our_notation() : "");
    text_ += as_block(shows_our_query_ ? observation_.query : native);
  }

  void add_history() {
    if (queries_.size() == 1) return;
    std::string native;
    for (const std::string& query : parts_.native_history) native += query + "\n";
    std::string ours;
    for (std::size_t i = 0; i + 1 < queries_.size(); ++i) ours += on_one_line(queries_[i]) + "\n";
    text_ += fmt::format("It goes wrong only if the same process was asked {} first{}:",
                         queries_.size() == 2 ? "this" : "these", is_fit(native) ? "" : in_our_notation());
    text_ += as_block(is_fit(native) ? native : ours);
  }

  void add_outcome() {
    if (!parts_.answer.empty()) {
      add_answer("It answers", parts_.native_answer, parts_.answer);
    } else if (!parts_.complaint.empty()) {
      text_ += "**What happens:**" + as_block(parts_.complaint);
    } else if (!observation_.notes.empty()) {
      text_ += fmt::format("**What happens**{}:", in_our_notation()) + as_block(observation_.notes.front());
    }
    if (parts_.right_answer.empty()) return;
    // A problem has many right lists of solutions.
    const bool is_one_of_many = queries_.back().as<Tally>() != nullptr && parts_.right_answer != "[]";
    add_answer(is_one_of_many ? "The right solutions include" : "The right answer", parts_.native_right_answer,
               parts_.right_answer);
  }

  void add_answer(std::string_view label, const std::string& native, const std::string& ours) {
    const std::string_view gloss = gloss_of(ours, queries_.back());
    const std::string& shown = is_fit(native) ? native : ours;
    std::string remark;
    if (gloss.empty() && !is_fit(native)) remark = in_our_notation();
    if (!gloss.empty() && !is_same_word(shown, gloss)) remark = fmt::format(" (that is, {})", gloss);
    text_ += remark.empty() ? fmt::format("**{}:**", label) : fmt::format("**{}**{}:", label, remark);
    text_ += as_value(shown);
  }

  void add_reasons() {
    if (!observation_.witness.empty()) {
      const bool is_native = is_fit(parts_.native_witness);
      const std::string& place = parts_.witness_is.empty() ? observation_.witness_is_about : parts_.witness_is;
      text_ += fmt::format("**Why:** this value{} is {}:", is_native ? "" : in_our_notation(),
                           place.empty() ? "a counterexample" : place);
      text_ += as_value(is_native ? parts_.native_witness : observation_.witness);
    } else if (!parts_.reason.empty()) {
      text_ += fmt::format("**Why:** {}.\n\n", parts_.reason);
    }
    if (!parts_.objection.empty()) {
      text_ += fmt::format("**What is wrong**{}:", in_our_notation()) + as_value(parts_.objection);
    }
    if (features_of(queries_.back()).has(Feature::Dynamic)) {
      text_ +=
          "A gradual type has two bounds. The lower has the values that it has whatever its dynamic parts stand for, "
          "and the upper has those that it may have.\n\n";
    }
  }

  void add_origin() {
    text_ += "Found by Roworacle, a test oracle that reads each type as the set of its values.";
    if (uses_our_notation_) text_ += legend();
    text_ += shows_our_query_ ? "\n" : " It writes the query as:" + as_value(observation_.query);
    text_.erase(text_.find_last_not_of('\n') + 2);
  }

  // Only the signs that a reader cannot guess, and that the finding has.
  std::string legend() const {
    constexpr auto kSigns = std::to_array<std::pair<std::string_view, std::string_view>>({
        {"<=", "`<=` is subtyping"},
        {" | ", "`|` is union"},
        {" & ", "`&` is intersection"},
        {" \\ ", "`\\` is difference"},
        {"~", "`~` is negation"},
        {"none", "`none` has no value"},
        {"..}", "`..` allows further fields"},
        {"..)", "`..` allows further components"},
        {"?", "`?` marks an optional field"},
        {"mu ", "`mu X. t` is a recursive type"},
        {"'", "`'a` is a type variable"},
        {"@[", "`v@['a]` is a value that `'a` holds"},
        {"other", "`other` is a value of no named type"},
    });
    const std::string ours = observation_.statements + observation_.witness + parts_.answer + parts_.right_answer;
    std::string signs;
    for (const auto& [sign, meaning] : kSigns) {
      if (ours.find(sign) != std::string::npos) signs += fmt::format("{}{}", signs.empty() ? "" : ", ", meaning);
    }
    return signs.empty() ? "" : " In its notation, " + signs + ".";
  }

  std::string_view in_our_notation() {
    uses_our_notation_ = true;
    return " (in Roworacle's notation)";
  }

  const Finding& finding_;
  const Observation& observation_;
  const Particulars& parts_;
  const std::vector<Query> queries_;
  const Wording wording_;
  const std::string subject_;
  std::string text_;
  bool shows_our_query_ = false;
  bool uses_our_notation_ = false;
};

}  // namespace

std::string render_bug_report(const Finding& finding, const Campaign& campaign) {
  if (campaign.command.empty() || !is_for_maintainers(finding.symptom())) return {};
  std::vector<Query> queries = finding.observation.queries();
  // A case that was never shrunk may be past the limits of the reader.
  if (queries.empty()) return {};
  return BugReport(finding, std::move(queries), campaign).write();
}

}  // namespace roworacle::fuzz
