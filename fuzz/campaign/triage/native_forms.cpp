#include "fuzz/campaign/triage/native_forms.h"

#include <cstddef>
#include <string>
#include <utility>
#include <vector>

#include "fuzz/campaign/running/scenario.h"
#include "fuzz/campaign/storage/encoding.h"

namespace roworacle::fuzz {
namespace {

// In the isolated process. It tells what it has before it goes on to the earlier queries.
void have_printed(const Subject& subject, Observation observation, Beacon& beacon, const Listener& tell) {
  const std::vector<Query> queries = observation.queries();
  if (queries.empty()) return;
  const Subject::Printer print = subject.make_printer();
  Particulars& parts = observation.particulars;
  protocol::Printout printout = print(queries.back(), parts.witness_tree, parts.right_answer_tree);
  if (parts.native_query.empty()) parts.native_query = std::move(printout.native);
  parts.script = std::move(printout.script);
  if (!parts.witness_tree.empty()) parts.native_witness = std::move(printout.witness);
  if (!parts.right_answer_tree.empty()) parts.native_right_answer = std::move(printout.expected);
  tell(encode(observation));

  for (std::size_t i = 0; i + 1 < queries.size(); ++i) {
    ++beacon.position;
    parts.native_history.push_back(print(queries[i], {}, {}).native);
    if (parts.native_history.back().empty()) return;
  }
  tell(encode(observation));
}

}  // namespace

void add_native_forms(const Harness& harness, Observation& observation) {
  if (harness.subject.make_printer && is_for_maintainers(*observation.symptom)) {
    // A finding that was made at the last moment is worth one more reply.
    Harness patient = harness;
    patient.grace += harness.subject.reply_time;
    const auto take_in = [&](const std::string& text) { observation = decode_observation(text); };
    isolate(watch_until_too_late(patient, take_in), [&](Beacon& beacon, const Listener& tell) {
      have_printed(harness.subject, observation, beacon, tell);
      return std::string();
    });
  }
  observation.particulars.witness_tree.clear();
  observation.particulars.right_answer_tree.clear();
  if (harness.subject.is_in_oracle) observation.particulars = {};
}

}  // namespace roworacle::fuzz
