#include "oracle/certificates/unsolvable/examples.h"

#include <absl/container/flat_hash_set.h>

#include <algorithm>
#include <cstddef>
#include <utility>

#include "reference/syntax/stack.h"

namespace roworacle::certificates {
namespace {

bool sees_no_more(const Kind& narrow, const Kind& wide) {
  return wide.sort != Sort::Row || std::ranges::includes(narrow.lacked, wide.lacked);
}

class Classifier {
 public:
  Classifier(Choices& choices, const Problem& problem, const Pool& pool, Formulas& formulas)
      : choices_(choices), views_(problem.views()), pool_(pool), formulas_(formulas), examples_(views_.size()) {}

  std::vector<Examples> run() {
    for (const PoolMember& member : pool_.members()) {
      if (!std::ranges::all_of(member.parts, [&](const Element* part) { return is_typical(*part); })) continue;
      for (std::size_t view = 0; view < views_.size(); ++view) {
        if (member.seen[view] != member.element.get() || !is_typical_below(view, member)) continue;
        if (classify(view, member.element)) typical_.emplace(view, member.element.get());
      }
    }
    return std::move(examples_);
  }

 private:
  bool is_typical(const Element& element) const { return typical_.contains({views_.size() - 1, &element}); }

  bool is_typical_below(std::size_t view, const PoolMember& member) const {
    for (std::size_t earlier = 0; earlier < view; ++earlier) {
      const Element* seen = member.seen[earlier];
      if (seen == nullptr || !sees_no_more(views_[earlier].kind, views_[view].kind)) continue;
      if (!typical_.contains({earlier, seen})) return false;
    }
    return true;
  }

  // Whether it is in the same variables as the example of its class.
  bool classify(std::size_t view, const ElementPtr& element) {
    std::vector<bool> features;
    for (const Term feature : views_[view].features) features.push_back(holds(formulas_.belongs(*element, feature)));
    const auto [entry, is_first] = examples_[view].try_emplace(std::move(features), Example{element, {}});
    std::vector<bool> inside;
    for (const Variable& variable : views_[view].variables) {
      const bool fitting = !is_first && entry->second.inside[inside.size()];
      inside.push_back(choices_.try_emplace(formulas_.in_variable(*element, variable).gate, fitting).first->second);
    }
    if (is_first) entry->second.inside = inside;
    return entry->second.inside == inside;
  }

  bool holds(Wire wire) {
    if (wire.gate == kAlways.gate) return wire.positive;
    const Gate& gate = formulas_.gates()[wire.gate];
    if (gate.choice) return choices_[wire.gate] == wire.positive;
    if (const auto known = values_.find(wire.gate); known != values_.end()) return known->second == wire.positive;
    require_stack();
    const bool value = holds(gate.left) && holds(gate.right);
    values_.emplace(wire.gate, value);
    return value == wire.positive;
  }

  Choices& choices_;
  const std::vector<View>& views_;
  const Pool& pool_;
  Formulas& formulas_;
  std::vector<Examples> examples_;
  // In this view and in those that see less, the element and its parts are in the same variables as their examples.
  absl::flat_hash_set<std::pair<std::size_t, const Element*>> typical_;
  absl::flat_hash_map<GateId, bool> values_;
};

}  // namespace

std::vector<Examples> examples_under(Choices& choices, const Problem& problem, const Pool& pool, Formulas& formulas) {
  return Classifier(choices, problem, pool, formulas).run();
}

}  // namespace roworacle::certificates
