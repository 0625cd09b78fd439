#include "fuzz/campaign/triage/grouping.h"

#include <algorithm>
#include <cstdint>
#include <map>
#include <set>
#include <string_view>
#include <tuple>
#include <utility>

namespace roworacle::fuzz {
namespace {

constexpr std::size_t kMostRelated = 10;

auto simplicity(const Finding& finding) {
  const Observation& observation = finding.observation;
  return std::tuple(!finding.reproduced, observation.nodes, observation.statements.size(),
                    std::string_view(observation.statements), finding.case_index);
}

Group group_of(Finding finding) {
  Group group{.causes = {finding.cause()}, .seconds = finding.seconds};
  group.finding = std::move(finding);
  return group;
}

void absorb(Group& group, const Group& other) {
  const auto relate = [&](const std::string& query) {
    const bool is_listed = std::ranges::find(group.related, query) != group.related.end();
    if (is_listed || query == group.finding.observation.query || group.related.size() == kMostRelated) return;
    group.related.push_back(query);
  };
  relate(other.finding.observation.query);
  for (const std::string& query : other.related) relate(query);
  if (!any_covers(group.causes, other.causes.front())) group.causes.push_back(other.causes.front());
  group.seconds = std::min(group.seconds, other.seconds);
}

// One group for each cause that no other covers, simplest first.
std::vector<Group> group_by_cover(std::vector<Finding> findings) {
  std::ranges::sort(findings, {}, [](const Finding& finding) {
    return std::tuple(!finding.reproduced, finding.observation.traits.size(), simplicity(finding));
  });
  std::vector<Group> groups;
  for (Finding& finding : findings) {
    Group alone = group_of(std::move(finding));
    const auto cover =
        std::ranges::find_if(groups, [&](const Group& group) { return group.causes[0].covers(alone.causes[0]); });
    if (cover == groups.end()) {
      groups.push_back(std::move(alone));
    } else {
      absorb(*cover, alone);
    }
  }
  std::ranges::sort(groups, {}, [](const Group& group) { return simplicity(group.finding); });
  return groups;
}

// The traits that they share, or -1 for different symptoms.
std::ptrdiff_t likeness(const Group& one, const Group& other) {
  const Cause& left = one.causes.front();
  const Cause& right = other.causes.front();
  if (left.symptom != right.symptom) return -1;
  return std::ranges::count_if(left.traits, [&](const std::string& trait) { return right.traits.contains(trait); });
}

// A deep fault leaves different traits in different cases. Each symptom keeps its simplest group, those that are least
// like the kept ones fill the allowance, and each of the rest joins the one that it is most like. Only a relation that
// is like none stays apart even so: any other kind of query may be one more way to meet the same fault.
std::vector<Group> fold_surplus(std::vector<Group> groups, std::size_t most_groups) {
  std::vector<Group> kept;
  std::vector<Group> others;
  std::set<Symptom> symptoms;
  for (Group& group : groups)
    (symptoms.insert(group.finding.symptom()).second ? kept : others).push_back(std::move(group));

  const auto closest_to = [&](const Group& group) {
    return std::ranges::max_element(kept, {}, [&](const Group& other) { return likeness(other, group); });
  };
  const auto familiarity = [&](const Group& group) { return likeness(*closest_to(group), group); };
  while (kept.size() < most_groups && !others.empty()) {
    const auto strangest = std::ranges::min_element(others, {}, familiarity);
    kept.push_back(std::move(*strangest));
    others.erase(strangest);
  }
  for (Group& group : others) {
    if (familiarity(group) == 0 && group.causes[0].is_of_a_relation()) {
      kept.push_back(std::move(group));
    } else {
      absorb(*closest_to(group), group);
    }
  }
  std::ranges::sort(kept, {}, [](const Group& group) { return simplicity(group.finding); });
  return kept;
}

}  // namespace

std::vector<Group> group_findings(std::vector<Finding> findings, const KnownFailures& known,
                                  const GroupingOptions& options) {
  // Apart, so that nothing new hides in a group that is known.
  enum class Standing : std::uint8_t { New, SeenBefore, Accepted };
  std::map<Standing, std::vector<Finding>> by_standing;
  for (Finding& finding : findings) {
    if (is_shortfall(finding.symptom().fault)) continue;
    const Standing unaccepted = any_covers(options.earlier, finding.cause()) ? Standing::SeenBefore : Standing::New;
    by_standing[known.accepts(finding) ? Standing::Accepted : unaccepted].push_back(std::move(finding));
  }

  std::vector<Group> groups;
  groups.reserve(known.passing.size());
  for (const Finding& entry : known.passing) groups.push_back(group_of(entry));
  for (auto& [standing, alike] : by_standing) {
    for (Group& group : fold_surplus(group_by_cover(std::move(alike)), options.most_groups)) {
      group.accepted = standing == Standing::Accepted;
      group.seen_before = standing == Standing::SeenBefore;
      groups.push_back(std::move(group));
    }
  }
  return groups;
}

}  // namespace roworacle::fuzz
