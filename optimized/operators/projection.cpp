#include "optimized/operators/projection.h"

#include <vector>

#include "reference/syntax/stack.h"

namespace roworacle::optimized {
namespace {

// Past this many pieces, asking whether they cover the next clause costs more than projecting it.
constexpr std::size_t kMostPiecesCompared = 64;

struct Product {
  Type kept;
  Type dropped;
};
using Products = std::vector<Product>;

class Projection {
 public:
  Projection(Emptiness& emptiness, LabelId label, Keep keep)
      : emptiness_(emptiness), store_(emptiness.store()), label_(label), keep_(keep) {}

  void add(const RecordClause& clause) {
    const Slots slots = clause.box.slots();
    Product whole = factors({slots, clause.box.rest()});
    if (keep_ == Keep::Rest) {
      const Edge tagged = store_.all_of(clause.tagged, true);
      whole.kept =
          store_.meet(whole.kept, store_.of_records(store_.meet(tagged, store_.all_of(clause.untagged, false))));
    }
    Products removed;
    for (const Level level : clause.negated) {
      if (!clause.box.visibly_disjoint(store_.atom(level))) removed.push_back(factors(store_.atom(level)));
    }
    if (pieces_.size() > kMostPiecesCompared) covered_ = kNothing;
    search(whole, whole.kept, std::move(removed));
  }

  Type result() { return store_.join_all(absl::MakeSpan(pieces_)); }

 private:
  Product factors(const RecordAtom& atom) {
    const Type field = store_.at(atom, label_);
    const Type rest = store_.of_records(store_.without(atom, {label_}));
    return keep_ == Keep::Field ? Product{field, rest} : Product{rest, field};
  }

  // `piece` is the kept factor less the products that the dropped one has not escaped. Unlike `whole.kept`, it is not
  // confined to those that it has, which would only make the pieces disjoint and their union hard to write.
  void search(Product whole, Type piece, Products removed) {
    require_stack();
    while (emptiness_.inhabited(whole.dropped) && !emptiness_.subtype(whole.kept, covered_)) {
      if (escapes_all(whole.dropped, removed)) {
        pieces_.push_back(piece);
        covered_ = store_.join(covered_, piece);
        return;
      }
      if (propagate(whole, piece, removed)) continue;
      const Product next = removed.back();
      removed.pop_back();
      search({store_.minus(whole.kept, next.kept), whole.dropped}, store_.minus(piece, next.kept), removed);
      whole = {store_.meet(whole.kept, next.kept), store_.minus(whole.dropped, next.dropped)};
    }
  }

  bool escapes_all(Type dropped, const Products& removed) {
    std::vector<Type> obstacles;
    obstacles.reserve(removed.size());
    for (const Product& product : removed) obstacles.push_back(product.dropped);
    return !emptiness_.subtype(dropped, store_.join_all(absl::MakeSpan(obstacles)));
  }

  // Settles the products that need no branching: those that miss the whole, and those that cover one of its factors.
  // Returns whether there were any.
  bool propagate(Product& whole, Type& piece, Products& removed) {
    std::vector<Type> out_of_kept;
    std::vector<Type> out_of_dropped;
    store_.meter().spend(removed.size());
    const std::size_t settled = std::erase_if(removed, [&](const Product& product) {
      if (emptiness_.disjoint(piece, product.kept)) return true;
      if (emptiness_.subtype(whole.kept, product.kept)) {
        out_of_dropped.push_back(product.dropped);
        return true;
      }
      if (emptiness_.disjoint(whole.dropped, product.dropped)) return true;
      if (!emptiness_.subtype(whole.dropped, product.dropped) && !emptiness_.disjoint(whole.kept, product.kept))
        return false;
      out_of_kept.push_back(product.kept);
      return true;
    });
    const Type excluded = store_.join_all(absl::MakeSpan(out_of_kept));
    piece = store_.minus(piece, excluded);
    whole = {store_.minus(whole.kept, excluded),
             store_.minus(whole.dropped, store_.join_all(absl::MakeSpan(out_of_dropped)))};
    return settled != 0;
  }

  Emptiness& emptiness_;
  Store& store_;
  LabelId label_;
  Keep keep_;
  std::vector<Type> pieces_;
  // The union of some of the pieces.
  Type covered_ = kNothing;
};

}  // namespace

Type project(Emptiness& emptiness, const RecordClause& clause, LabelId label, Keep keep) {
  Projection projection(emptiness, label, keep);
  projection.add(clause);
  return projection.result();
}

Type project(Emptiness& emptiness, Part part, Edge diagram, LabelId label, Keep keep) {
  Projection projection(emptiness, label, keep);
  // A cut in the kept factor would show in the result.
  const auto is_dropped = [&](LabelId cut) { return (cut == label) == (keep == Keep::Rest); };
  any_record_clause(emptiness.store(), part, diagram, [&](RecordClause& clause) {
    return any_piece(emptiness.store(), clause, is_dropped, [&](const RecordClause& piece) {
      projection.add(piece);
      return false;
    });
  });
  return projection.result();
}

}  // namespace roworacle::optimized
