// The index over large unions.
//
// Comparing every positive atom with every negated one is quadratic, though in a large union most pairs differ in some
// field. A pivot cuts all records in two by the constant at a path of labels: below a key, or not. Each side forgets
// the atoms that lie wholly on the other, so a field that tells the members apart halves the problem again and again.
// Any pivot is correct; a sample of the atoms only serves to find a useful one.
#pragma once

#include <optional>

#include "optimized/emptiness/box.h"
#include "optimized/types/store.h"

namespace roworacle::optimized {

// Fewer atoms are quicker to compare than to index.
constexpr std::size_t kAtomsWorthAPivot = 12;

class Pivot {
 public:
  // `[]`, whatever is no constant, and a path that leads nowhere count as above every key.
  enum class Side : std::uint8_t { Below, Above };
  using Path = absl::InlinedVector<LabelId, 4>;

  // Nothing when no path sets enough of the atoms apart. Otherwise each side loses at least one.
  static std::optional<Pivot> choose(Store& store, const Levels& atoms, absl::FunctionRef<bool(LabelId)> may_cut);
  static std::optional<Pivot> choose(Store& store, const Levels& atoms) {
    return choose(store, atoms, [](LabelId) { return true; });
  }

  // The field that `narrow` changes.
  LabelId label() const { return path_.front(); }
  bool narrow(Box& box, Side side) const;
  // The atoms that may have a record on that side.
  Levels reaching(const Levels& atoms, Side side) const;
  // A diagram that holds the same records on that side: the other atoms are false there, positive or negated.
  Diagrams::Listing restrict(const Diagrams::Listing& listing, Side side) const;

 private:
  Pivot(Store& store, Path path, Key key) : store_(&store), path_(std::move(path)), key_(key) {}

  bool reaches(Level atom, Side side) const;

  Store* store_;
  Path path_;
  Key key_;
};

}  // namespace roworacle::optimized
