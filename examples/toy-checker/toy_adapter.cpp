#include "toy_adapter.h"

#include <nlohmann/json.hpp>
#include <string>

#include "toy_checker.h"

namespace toy {
namespace {

namespace ro = roworacle::api;

Type type_of(const nlohmann::json& tree) {
  const std::string kind = tree.at("kind");
  Type type;
  if (kind == "union" || kind == "none") {
    type.form = Type::Form::Union;
    for (const auto& member : tree.value("members", nlohmann::json::array())) type.members.push_back(type_of(member));
  } else if (kind == "record") {
    type.form = Type::Form::Record;
    for (const auto& field : tree.at("fields")) type.fields.push_back({field.at("label"), type_of(field.at("type"))});
  } else if (kind != "any") {
    type.form = Type::Form::Basic;
    type.name = kind;
  }
  return type;
}

}  // namespace

bool accepts(const ro::Query& query) {
  const auto tree = nlohmann::json::parse(query.tree());
  return is_subtype(type_of(tree.at("left")), type_of(tree.at("right")));
}

ro::Answer answer(const ro::Query& query) { return ro::Answer::boolean(accepts(query)); }

}  // namespace toy
