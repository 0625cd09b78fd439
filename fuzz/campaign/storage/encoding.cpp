#include "fuzz/campaign/storage/encoding.h"

#include <fmt/core.h>

#include <array>
#include <cstddef>
#include <cstdint>
#include <nlohmann/json.hpp>
#include <stdexcept>
#include <utility>
#include <vector>

#include "fuzz/campaign/triage/sampling.h"
#include "reference/syntax/reader.h"

namespace roworacle::fuzz {
namespace {

using Json = nlohmann::ordered_json;

Json json_or_null(const std::optional<std::uint64_t>& number) { return number ? Json(*number) : Json(); }

std::optional<std::uint64_t> number_or_nothing(const Json& json) {
  return json.is_null() ? std::nullopt : std::optional(json.get<std::uint64_t>());
}

template <typename Enum, std::size_t Count>
Json names_in(const EnumSet<Enum, Count>& set) {
  Json names = Json::array();
  for (std::size_t i = 0; i < Count; ++i) {
    if (const auto value = static_cast<Enum>(i); set.has(value)) names.push_back(name_of(value));
  }
  return names;
}

template <typename Enum, std::size_t Count>
void read_names(const Json& names, std::optional<Enum> (*named)(std::string_view), EnumSet<Enum, Count>& set) {
  set = {};
  for (const Json& name : names) set.set(named(name.get<std::string>()).value());
}

template <typename Item, typename Convert>
Json array_of(const std::vector<Item>& items, Convert convert) {
  Json array = Json::array();
  for (const Item& item : items) array.push_back(convert(item));
  return array;
}

Json cause_json(const Cause& cause) {
  return {{"fault", name_of(cause.symptom.fault)}, {"culprit", cause.symptom.culprit}, {"traits", cause.traits}};
}

Cause cause_from(const Json& json) {
  return {{fault_named(json.at("fault").get<std::string>()).value(), json.at("culprit").get<std::string>()},
          json.at("traits").get<Traits>()};
}

constexpr auto kParticulars = std::to_array<std::pair<const char*, std::string Particulars::*>>({
    {"answer", &Particulars::answer},
    {"complaint", &Particulars::complaint},
    {"right_answer", &Particulars::right_answer},
    {"witness_is", &Particulars::witness_is},
    {"reason", &Particulars::reason},
    {"objection", &Particulars::objection},
    {"right_answer_tree", &Particulars::right_answer_tree},
    {"witness_tree", &Particulars::witness_tree},
    {"native_query", &Particulars::native_query},
    {"native_answer", &Particulars::native_answer},
    {"native_right_answer", &Particulars::native_right_answer},
    {"native_witness", &Particulars::native_witness},
    {"script", &Particulars::script},
});

Json particulars_json(const Particulars& particulars) {
  Json json = Json::object();
  for (const auto& [name, part] : kParticulars) {
    if (!(particulars.*part).empty()) json[name] = particulars.*part;
  }
  if (!particulars.native_history.empty()) json["native_history"] = particulars.native_history;
  return json;
}

Particulars particulars_from(const Json& json) {
  Particulars particulars;
  for (const auto& [name, part] : kParticulars) particulars.*part = json.value(name, "");
  particulars.native_history = json.value("native_history", particulars.native_history);
  return particulars;
}

Json observation_json(const Observation& observation) {
  Json json = {{"query", observation.query},     {"statements", observation.statements},
               {"notes", observation.notes},     {"has_expectation", observation.has_expectation},
               {"witness", observation.witness}, {"passed", observation.passed},
               {"nodes", observation.nodes},     {"follows", observation.follows}};
  if (!observation.witness_is_about.empty()) json["witness_is_about"] = observation.witness_is_about;
  if (!observation.grounds.empty()) json["grounds"] = observation.grounds;
  if (const Json parts = particulars_json(observation.particulars); !parts.empty()) json["particulars"] = parts;
  if (observation.symptom) json.update(cause_json({*observation.symptom, observation.traits}));
  return json;
}

Observation observation_from(const Json& json) {
  Observation observation;
  json.at("query").get_to(observation.query);
  json.at("statements").get_to(observation.statements);
  json.at("notes").get_to(observation.notes);
  json.at("has_expectation").get_to(observation.has_expectation);
  json.at("witness").get_to(observation.witness);
  json.at("passed").get_to(observation.passed);
  json.at("nodes").get_to(observation.nodes);
  observation.witness_is_about = json.value("witness_is_about", "");
  observation.grounds = json.value("grounds", "");
  observation.follows = json.value("follows", "");
  if (json.contains("particulars")) observation.particulars = particulars_from(json["particulars"]);
  if (json.contains("fault")) {
    const Cause cause = cause_from(json);
    observation.symptom = cause.symptom;
    observation.traits = cause.traits;
  }
  return observation;
}

Json finding_json(const Finding& finding) {
  Json json = {{"case", finding.case_index},         {"origin", finding.origin},
               {"original", finding.original},       {"reproduced", finding.reproduced},
               {"seconds", finding.seconds},         {"form", finding.form},
               {"suite_query", finding.suite_query}, {"drawn_from", json_or_null(finding.drawn_from)}};
  json.update(observation_json(finding.observation));
  return json;
}

// For a journal that records no forms.
std::string presumed_form(const Finding& finding) {
  if (!finding.reproduced || !has_forms(finding.symptom().fault)) return {};
  const std::string& statements = finding.observation.statements;
  for (const std::string_view mark : {kEarlierQueryMark, kStarvedMark}) {
    if (statements.find(mark) != std::string::npos) return {};
  }
  return form_of(read_query(finding.observation.query).query, {});
}

std::vector<Finding> findings_from(const Json& array) {
  std::vector<Finding> findings;
  for (const Json& json : array) {
    if (!json.contains("fault")) throw std::runtime_error("a finding without a fault");
    findings.push_back({json.at("case").get<std::uint64_t>(), json.at("origin").get<std::string>(),
                        json.at("original").get<std::string>(), observation_from(json),
                        json.at("reproduced").get<bool>(), json.at("seconds").get<double>()});
    Finding& finding = findings.back();
    finding.form = json.contains("form") ? json["form"].get<std::string>() : presumed_form(finding);
    finding.suite_query = json.value("suite_query", "");
    finding.drawn_from = number_or_nothing(json.value("drawn_from", Json()));
  }
  return findings;
}

Json unchecked_json(const UncheckedQuery& query) { return {query.place, query.outcome, query.reason}; }

Json entry_json(const KnownEntry& entry) {
  Json json = cause_json({entry.symptom, {}});
  json.update({{"place", entry.place},
               {"query", entry.query},
               {"forms", entry.forms},
               {"causes", array_of(entry.causes, cause_json)},
               {"suite_queries", entry.suite_queries},
               {"is_blanket", entry.is_blanket}});
  if (const auto& rate = entry.rate) json["rate"] = {rate->failures, rate->cases, rate->draw};
  return json;
}

KnownEntry entry_from(const Json& json) {
  KnownEntry entry{json.at("place").get<std::string>(), json.at("query").get<std::string>(), cause_from(json).symptom};
  json.at("forms").get_to(entry.forms);
  for (const Json& cause : json.at("causes")) entry.causes.push_back(cause_from(cause));
  json.at("suite_queries").get_to(entry.suite_queries);
  json.at("is_blanket").get_to(entry.is_blanket);
  if (json.contains("rate")) {
    const Json& rate = json["rate"];
    entry.rate = {rate.at(0).get<std::uint64_t>(), rate.at(1).get<std::uint64_t>(), rate.at(2).get<std::string>()};
  }
  return entry;
}

// For a journal that does not count them: as many as must have been.
void presume_confirmed(Counts& counts) {
  const std::uint64_t backed = counts.evidence["witness"] + counts.evidence["exhaustive"];
  const std::uint64_t not_passed = counts.cases() - counts.verdicts["ok"];
  if (backed > not_passed) counts.confirmed_queries.add("unrecorded", backed - not_passed);
}

BlockRecord record_from(const Json& json) {
  BlockRecord record{.findings = findings_from(json.at("findings"))};
  json.at("blocks").get_to(record.blocks);
  if (record.blocks.empty()) throw std::runtime_error("a record without a block");
  json.at("complete").get_to(record.complete);
  json.at("began").get_to(record.began);
  json.at("ended").get_to(record.ended);
  if (json.contains("early_passes"))
    record.counts.early_passes = parse_passes(json["early_passes"].get<std::string>()).value();
  for (const Json& query : json.value("unchecked", Json::array())) {
    record.unchecked.push_back(
        {query.at(0).get<std::string>(), query.at(1).get<std::string>(), query.at(2).get<std::string>()});
  }
  for (const auto& [name, histogram] : kHistograms) {
    const Json& counts = json.at("counts");
    if (counts.contains(name)) counts[name].get_to((record.counts.*histogram).entries);
  }
  if (!json.at("counts").contains("confirmed_queries")) presume_confirmed(record.counts);
  return record;
}

RunNote note_from(const Json& json) {
  RunNote note{json.at("finished").get<bool>()};
  KnownEntry blanket{.place = "the file of known failures", .is_blanket = true};
  json.at("known_queries").get_to(blanket.suite_queries);
  for (const Json& cause : json.at("known_causes")) blanket.causes.push_back(cause_from(cause));
  if (!blanket.suite_queries.empty() || !blanket.causes.empty()) note.known.entries.push_back(std::move(blanket));
  for (const Json& entry : json.value("known_entries", Json::array())) note.known.entries.push_back(entry_from(entry));
  note.known.outdated = findings_from(json.at("known_passing"));
  note.known.regressions = findings_from(json.value("known_regressions", Json::array()));
  note.known.warnings = json.value("known_warnings", note.known.warnings);
  note.length = json.value("length", note.length);
  note.stopped_at_finding = json.value("stopped_at_finding", false);
  note.blocks = json.value("complete_blocks", note.blocks);
  note.problems = json.value("problems", note.problems);
  return note;
}

Campaign campaign_from(const Json& json) {
  Campaign campaign;
  json.at("subject").get_to(campaign.subject);
  json.at("command").get_to(campaign.command);
  campaign.before = json.value("before", "");
  campaign.adapter = json.value("adapter", "");
  json.at("seed").get_to(campaign.seed);
  campaign.cases = number_or_nothing(json.at("cases"));
  campaign.exhaustive = number_or_nothing(json.at("exhaustive"));
  json.at("suite").get_to(campaign.suite);
  json.at("shard").get_to(campaign.shard.index);
  json.at("shards").get_to(campaign.shard.count);
  read_names(json.at("features"), feature_named, campaign.scope.features);
  read_names(json.at("queries"), query_kind_named, campaign.scope.queries);
  json.at("subtyping_only").get_to(campaign.scope.subtyping_only);
  campaign.conventions = protocol::conventions_named(json.value("conventions", std::vector<std::string>()));
  read_names(json.at("tolerated"), fault_named, campaign.tolerated);
  json.at("smt_share").get_to(campaign.smt_share);
  json.at("implementation_steps").get_to(campaign.steps.implementation);
  json.at("reference_steps").get_to(campaign.steps.reference);
  json.at("smt_steps").get_to(campaign.steps.smt);
  json.at("block_size").get_to(campaign.block_size);
  return campaign;
}

}  // namespace

std::string text_of(const Json& json, int indent) {
  return json.dump(indent, ' ', false, Json::error_handler_t::replace);
}

Json json_of(const Campaign& campaign) {
  return {{"subject", campaign.subject},
          {"command", campaign.command},
          {"before", campaign.before},
          {"adapter", campaign.adapter},
          {"seed", campaign.seed},
          {"cases", json_or_null(campaign.cases)},
          {"exhaustive", json_or_null(campaign.exhaustive)},
          {"suite", campaign.suite},
          {"shard", campaign.shard.index},
          {"shards", campaign.shard.count},
          {"features", names_in(campaign.scope.features)},
          {"queries", names_in(campaign.scope.queries)},
          {"subtyping_only", campaign.scope.subtyping_only},
          {"conventions", campaign.conventions.names()},
          {"tolerated", names_in(campaign.tolerated)},
          {"smt_share", campaign.smt_share},
          {"implementation_steps", campaign.steps.implementation},
          {"reference_steps", campaign.steps.reference},
          {"smt_steps", campaign.steps.smt},
          {"block_size", campaign.block_size}};
}

Json json_of(const Counts& counts) {
  Json json;
  for (const auto& [name, histogram] : kHistograms) json[name] = (counts.*histogram).entries;
  return json;
}

std::string encode(const Observation& observation) { return text_of(observation_json(observation)); }

std::string encode(const BlockRecord& record) {
  return text_of({{"blocks", record.blocks},
                  {"complete", record.complete},
                  {"began", record.began},
                  {"ended", record.ended},
                  {"counts", json_of(record.counts)},
                  {"early_passes", text_of(record.counts.early_passes)},
                  {"findings", array_of(record.findings, finding_json)},
                  {"unchecked", array_of(record.unchecked, unchecked_json)}});
}

std::string encode(const RunNote& note) {
  return text_of({{"finished", note.finished},
                  {"known_queries", Json::array()},
                  {"known_causes", Json::array()},
                  {"known_entries", array_of(note.known.entries, entry_json)},
                  {"known_passing", array_of(note.known.outdated, finding_json)},
                  {"known_regressions", array_of(note.known.regressions, finding_json)},
                  {"known_warnings", note.known.warnings},
                  {"length", note.length},
                  {"stopped_at_finding", note.stopped_at_finding},
                  {"complete_blocks", note.blocks},
                  {"problems", note.problems}});
}

Observation decode_observation(std::string_view text) { return observation_from(Json::parse(text)); }

BlockRecord decode_record(std::string_view text) { return record_from(Json::parse(text)); }

JournalEntry decode_entry(std::string_view text) {
  const Json json = Json::parse(text);
  return json.contains("finished") ? JournalEntry(note_from(json)) : JournalEntry(record_from(json));
}

std::string encode_header(const Campaign& campaign) {
  const Launch& launch = campaign.launch;
  return text_of({{"format", kFolderFormat},
                  {"version", ROWORACLE_VERSION},
                  {"campaign", json_of(campaign)},
                  {"draw", campaign.draw},
                  {"working_folder", launch.working_folder},
                  {"programs", launch.programs},
                  {"options", launch.options}});
}

Campaign decode_header(std::string_view text) {
  const Json json = Json::parse(text, nullptr, false);
  if (json.contains("format") && json["format"] != kFolderFormat) {
    throw std::runtime_error(
        fmt::format("has format {}, and this rowfuzz reads format {}", text_of(json["format"]), kFolderFormat));
  }
  try {
    Campaign campaign = campaign_from(json.at("campaign"));
    campaign.draw = json.value("draw", "");
    campaign.launch = {json.value("working_folder", ""), json.value("programs", ""), json.value("options", "")};
    return campaign;
  } catch (const std::exception&) {
    throw std::runtime_error("has a journal that is damaged, or that this rowfuzz did not write");
  }
}

std::optional<std::string> difference(const Campaign& recorded, const Campaign& wanted) {
  const Json theirs = json_of(recorded);
  const Json ours = json_of(wanted);
  for (const auto& field : ours.items()) {
    const std::string their_value = text_of(theirs[field.key()]);
    const std::string our_value = text_of(field.value());
    if (their_value != our_value) return fmt::format("{} is {}, not {}", field.key(), their_value, our_value);
  }
  return std::nullopt;
}

}  // namespace roworacle::fuzz
