#include "fuzz/campaign/triage/grouping.h"

#include <algorithm>
#include <map>
#include <set>
#include <string_view>
#include <tuple>
#include <utility>

#include "reference/syntax/reader.h"

namespace roworacle::fuzz {
namespace {

auto simplicity(const Finding& finding) {
  const Observation& observation = finding.observation;
  return std::tuple(!finding.reproduced, observation.nodes, observation.statements.size(),
                    std::string_view(observation.statements), finding.case_index);
}

// Only groups of one class are ever joined. A file of known failures accepts those with forms and those without in
// different ways, and a failure that needs `dynamic` is of another bug than one that does not.
using Class = std::tuple<Symptom, bool, bool>;
Class class_of(const Group& group) {
  return {group.finding.symptom(), group.finding.form.empty(), group.causes[0].is_gradual()};
}

void add_once(std::vector<std::string>& list, const std::string& item) {
  if (std::ranges::find(list, item) == list.end()) list.push_back(item);
}

void absorb(Group& group, const Group& other) {
  const std::string& query = other.finding.observation.query;
  if (query != group.finding.observation.query) add_once(group.related, query);
  for (const std::string& further : other.related) add_once(group.related, further);
  for (const std::string& original : other.suite_queries) add_once(group.suite_queries, original);
  if (other.finding.form.empty() && !any_covers(group.causes, other.causes[0])) group.causes.push_back(other.causes[0]);
  group.failures += other.failures;
  group.seconds = std::min(group.seconds, other.seconds);
}

// One group for each form, and one for each cause without a form that no other covers. The simplest come first.
std::vector<Group> distinct_groups(std::vector<Finding> findings, const Histogram& forms) {
  std::ranges::sort(findings, {}, [](const Finding& finding) {
    return std::tuple(!finding.reproduced, finding.observation.traits.size(), simplicity(finding));
  });
  std::vector<Group> groups;
  for (Finding& finding : findings) {
    Group alone = group_of(std::move(finding));
    const std::string& form = alone.finding.form;
    // A suite has a finding for each failure.
    if (!form.empty() && alone.suite_queries.empty()) {
      alone.failures = std::max<std::uint64_t>(1, forms[form_key(alone.finding.symptom(), form)]);
    }
    const auto same = std::ranges::find_if(groups, [&](const Group& group) {
      return group.finding.form == form && class_of(group) == class_of(alone) &&
             (!form.empty() || group.causes[0].covers(alone.causes[0]));
    });
    if (same == groups.end()) {
      groups.push_back(std::move(alone));
    } else {
      absorb(*same, alone);
    }
  }
  std::ranges::sort(groups, {}, [](const Group& group) { return simplicity(group.finding); });
  return groups;
}

constexpr double kOfAnotherKind = 3;
constexpr double kOfAnotherClass = 5;

// A group, and how it stands to those that are kept so far.
struct Point {
  Class sort;
  QueryKind kind;
  Outline outline;
  Outline::Marks marks;
  bool is_simplest_of_its_kind = false;
  // Below 1 for a variant, and up to 2 for another form of the same kind of query.
  double distance = kOfAnotherClass;
  std::size_t nearest = 0;
  std::size_t kept_of_its_fault = 0;
  bool is_kept = false;

  Fault fault() const { return std::get<Symptom>(sort).fault; }
};

double distance_from(const Point& kept, const Point& point) {
  const double apart = kept.kind != point.kind ? kOfAnotherKind : kept.outline.occurs_in(point.outline) ? 0 : 1;
  return apart + distance(point.marks, kept.marks);
}

// Of a point's claim to the next of `most` places. The least is the strongest.
auto rank_of(const Point& point, std::size_t most) {
  const bool is_of_new_class = point.distance >= kOfAnotherClass;
  const bool is_of_new_kind = point.distance >= kOfAnotherKind;
  const bool is_grave = !is_mild(point.fault());
  const bool is_variant = point.distance < 1;
  const bool would_crowd = 2 * point.kept_of_its_fault >= most;
  // One bug shows in many kinds of query. So after subtyping, those go first whose simplest form is least like any
  // kept.
  const bool is_subtyping = is_of_new_kind && !is_of_new_class && point.kind == QueryKind::Relation;
  const double novelty = is_of_new_kind && !point.is_simplest_of_its_kind ? 0 : point.distance;
  return std::tuple(point.is_kept, !is_of_new_class, !(is_of_new_kind && is_grave), is_variant, would_crowd,
                    !is_of_new_kind, !is_grave, point.kept_of_its_fault, !is_subtyping, is_of_new_class ? 0 : -novelty);
}

// Each class keeps its simplest group. Up to `most`, so does each kind of query in it, and then the group that is
// furthest from all that are kept, as in Gonzalez's furthest-point-first. Each of the rest joins the nearest.
std::vector<Group> furthest_first(std::vector<Group> groups, std::size_t most, const Scope& scope) {
  std::vector<Point> points;
  std::set<std::pair<Class, QueryKind>> kinds;
  for (const Group& group : groups) {
    const Outline outline(as_asked(read_query(group.finding.observation.query).query, scope));
    const QueryKind kind = group.causes[0].kind();
    points.push_back({class_of(group), kind, outline, outline.marks(), kinds.emplace(class_of(group), kind).second});
  }
  std::vector<std::size_t> kept;
  while (kept.size() < groups.size()) {
    const auto first = std::ranges::min_element(points, {}, [&](const Point& point) { return rank_of(point, most); });
    if (kept.size() >= most && first->distance < kOfAnotherClass) break;
    // The simplest form that it is a variant of stands for it.
    const auto next = std::ranges::find_if(points, [&](const Point& point) {
      return !point.is_kept && point.sort == first->sort && point.kind == first->kind &&
             point.outline.occurs_in(first->outline);
    });
    next->is_kept = true;
    kept.push_back(static_cast<std::size_t>(next - points.begin()));
    for (Point& point : points) {
      if (point.fault() == next->fault()) ++point.kept_of_its_fault;
      if (point.is_kept || point.sort != next->sort) continue;
      const double far = distance_from(*next, point);
      if (far < point.distance) std::tie(point.distance, point.nearest) = std::pair(far, kept.back());
    }
  }
  for (std::size_t i = 0; i < points.size(); ++i) {
    if (!points[i].is_kept) absorb(groups[points[i].nearest], groups[i]);
  }
  std::vector<Group> ranked;
  ranked.reserve(kept.size());
  for (const bool mild : {false, true}) {
    for (const std::size_t i : kept) {
      if (is_mild(points[i].fault()) == mild) ranked.push_back(std::move(groups[i]));
    }
  }
  return ranked;
}

// What earlier campaigns showed. A form that was only listed beside a finding was not shown, so it counts only while
// that finding's own form is still met.
class Memory {
 public:
  Memory(const std::vector<FindingEntry>& earlier, const std::vector<Finding>& findings, Scope scope) {
    // A file has its query as it was asked, whichever relations this campaign draws.
    scope.queries = scope.queries | QueryKinds{QueryKind::Equivalent, QueryKind::Empty};
    std::set<std::pair<Symptom, std::string>> met;
    for (const Finding& finding : findings) met.emplace(finding.symptom(), finding.form);
    for (const FindingEntry& entry : earlier) {
      if (entry.causes.empty()) continue;
      const Symptom& symptom = entry.causes[0].symptom;
      const std::string form = form_of(entry.statement.query, scope);
      if (!entry.has_form(symptom)) {
        causes_.insert(causes_.end(), entry.causes.begin(), entry.causes.end());
        continue;
      }
      forms_.add(symptom, form, 0);
      if (!met.contains({symptom, form})) continue;
      for (const Query& other : entry.alike) forms_.add(symptom, form_of(other, scope), 0);
    }
  }

  bool holds(const Finding& finding) const {
    if (finding.form.empty()) return any_covers(causes_, finding.cause());
    return forms_.owner_of(finding.symptom(), finding.form).has_value();
  }

 private:
  FormIndex forms_;
  std::vector<Cause> causes_;
};

}  // namespace

Group group_of(Finding finding) {
  Group group{.causes = {finding.cause()}, .failures = 1, .seconds = finding.seconds};
  if (!finding.suite_query.empty()) group.suite_queries = {finding.suite_query};
  group.finding = std::move(finding);
  return group;
}

std::vector<Group> group_findings(std::vector<Finding> findings, const Histogram& forms, const KnownFailures& known,
                                  const GroupingOptions& options, const Scope& scope) {
  std::erase_if(findings, [](const Finding& finding) { return is_shortfall(finding.symptom().fault); });
  // Apart, so that nothing new hides in a group that is known.
  const KnownIndex index(known);
  const Memory memory(options.earlier, findings, scope);
  std::map<std::pair<std::optional<std::size_t>, bool>, std::vector<Finding>> by_standing;
  for (Finding& finding : findings) {
    const std::optional<std::size_t> entry = index.entry_for(finding);
    const bool seen_before = !entry && memory.holds(finding);
    by_standing[{entry, seen_before}].push_back(std::move(finding));
  }

  std::vector<Group> groups;
  for (const Finding& entry : known.outdated) {
    groups.push_back(group_of(entry));
    groups.back().failures = 0;
    groups.back().suite_queries.clear();
  }
  for (auto& [standing, alike] : by_standing) {
    const auto& [entry, seen_before] = standing;
    const std::size_t most = entry ? 1 : options.most_groups;
    for (Group& group : furthest_first(distinct_groups(std::move(alike), forms), most, scope)) {
      group.accepted_by = entry;
      group.seen_before = seen_before;
      groups.push_back(std::move(group));
    }
  }
  return groups;
}

}  // namespace roworacle::fuzz
