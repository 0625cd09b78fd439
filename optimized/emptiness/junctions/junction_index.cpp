#include "optimized/emptiness/junctions/junction_index.h"

#include <algorithm>
#include <utility>

namespace roworacle::optimized {
namespace {

constexpr std::size_t kMostFeatures = 64;
constexpr std::size_t kMostEdgesRead = 64;
constexpr std::size_t kBytesPerFeature = 64;

// Unlike absl's hash it has no seed, so that step counts are repeatable.
Feature extend(Feature path, std::uint64_t step) {
  const std::uint64_t product = (path ^ step) * 0x9E3779B97F4A7C15ULL;
  return (product ^ product >> 29U) + 1;
}

constexpr Feature kRoot = 0;

Feature field_at(Feature path, LabelId label) { return extend(~path, label); }

// Breadth first, since a recursive type has paths without end.
class FeatureWalk {
 public:
  explicit FeatureWalk(Store& store) : store_(store) {}

  std::vector<Feature> run(Type type) {
    waiting_.push_back({type, kRoot});
    for (std::size_t next = 0; next < std::min(waiting_.size(), kMostEdgesRead) && found_.size() < kMostFeatures;
         ++next) {
      read(waiting_[next]);
    }
    store_.meter().spend(waiting_.size());
    std::ranges::sort(found_);
    found_.erase(std::ranges::unique(found_).begin(), found_.end());
    return std::move(found_);
  }

 private:
  struct Place {
    Edge edge;
    Feature path;
  };

  void wait(Place place) {
    if (place.edge != kNothing && place.edge != kEverything && waiting_.size() < kMostEdgesRead)
      waiting_.push_back(place);
  }

  void read(Place place) {
    if (store_.is_leaf(place.edge)) return read_leaf(store_.parts(place.edge), place.path);
    const Level level = store_.level(place.edge);
    if (store_.is_variable(level)) {
      found_.push_back(extend(0, level));
    } else if (store_.is_junction(level)) {
      for (const Type member : store_.members(level).subspan(0, kMostEdgesRead)) wait({member, place.path});
    } else {
      read_slots(store_.atom(level).slots, place.path);
    }
    wait({store_.high(place.edge), place.path});
    wait({store_.low(place.edge), place.path});
  }

  // A tuple type has to list the components before those that it is about.
  void read_slots(absl::Span<const Slot> slots, Feature path) {
    const auto is_padding = [&](const Slot& slot) {
      return slot.label >= kFirstPosition && slot.link == Link::to(store_.any());
    };
    store_.meter().spend(slots.size() / 16);
    while (slots.size() > 1 && is_padding(slots.front())) slots.remove_prefix(1);
    for (const Slot& slot : slots.subspan(0, kMostFeatures)) {
      found_.push_back(field_at(path, slot.label));
      wait({store_.resolve(slot.link), found_.back()});
    }
  }

  // A set of constants and its complement have the same flips.
  void read_leaf(const Parts& parts, Feature path) {
    for (const Key flip : store_.constants().flips(parts.constants).subspan(0, kMostFeatures)) {
      found_.push_back(extend(path + 1, static_cast<std::uint64_t>(flip)));
    }
    for (const Part part : kParts) wait({parts[part], path});
  }

  Store& store_;
  absl::InlinedVector<Place, 16> waiting_;
  std::vector<Feature> found_;
};

}  // namespace

std::vector<Feature> features_of(Store& store, Type type) { return FeatureWalk(store).run(type); }

JunctionIndex::JunctionIndex(Store& store, Level junction) {
  for (const Type member : store.members(junction)) {
    const std::vector<Feature> features = features_of(store, member);
    store.meter().retain(kBytesPerFeature * features.size());
    for (const Feature feature : features) members_[feature].push_back(member);
  }
}

absl::Span<const Type> JunctionIndex::members_with(Feature feature) const {
  const auto entry = members_.find(feature);
  return entry != members_.end() ? absl::MakeConstSpan(entry->second) : absl::Span<const Type>();
}

absl::Span<const Type> JunctionIndex::members_listing(LabelId label) const {
  return members_with(field_at(kRoot, label));
}

}  // namespace roworacle::optimized
