// Records, tuples and cells. An element leaves a negated one by a part that some term lists, or by a spare key or a
// missing tag. Those two cost it nothing, so a term that can be left that way is no obstacle.
#include <absl/container/flat_hash_set.h>

#include <algorithm>
#include <utility>
#include <vector>

#include "optimized/proofs/constructors.h"
#include "optimized/proofs/part_search.h"

namespace roworacle::optimized::proofs {
namespace {

namespace rule = proof::rule;

// Some of the terms that the element is inside, and the lemmas by which they leave no spare.
struct Grounds {
  std::vector<Term> inside;
  std::vector<LemmaId> on_spares;

  void add(Term term) {
    if (std::ranges::find(inside, term) == inside.end()) inside.push_back(term);
  }
};

bool restricts_unlisted(Term term) {
  if (const Row* row = row_of(term)) return row->types_its_keys() || row->tail.form == Tail::Form::Closed;
  return term->is<Tuple>() && term->as<Tuple>()->tail.form != Tail::Form::Open;
}

class ProductSearch {
 public:
  ProductSearch(Notebook& notebook, absl::Span<const Term> inside, ConstructorIndex& outside, IsRequired is_required)
      : notebook_(notebook), search_(notebook), inside_(inside), outside_(outside), is_required_(is_required) {}

  std::optional<LemmaId> run() {
    for (const Term term : inside_) {
      if (restricts_unlisted(term)) strict_.push_back(term);
      if (is_tuple()) longest_ = std::max(longest_, length_of(term));
    }
    for (const Term term : inside_) {
      for (const Demands::Listed& listed : notebook_.demands_of(term).listed) {
        if (touched_.insert(listed.place).second) restrict_unlisted(listed.place);
        search_.require(rule::Listed{term, listed.place}, {{term, true}}, {{listed.term, true, listed.place}},
                        Watch::Always);
      }
    }
    return search_.run([&] {
      return (is_tuple() && objects_to_a_gap()) || outside_.any_of(search_, [&](const Negated& negated) {
        return is_required_(negated.outside) && objects(negated.term);
      });
    });
  }

 private:
  bool is_tuple() const { return inside_[0]->is<Tuple>(); }
  bool is_record() const { return row_of(inside_[0]) != nullptr; }
  static std::uint32_t length_of(Term tuple) {
    return static_cast<std::uint32_t>(tuple->as<Tuple>()->components.size());
  }
  PlaceId index(std::uint32_t i) { return notebook_.number({proof::Place::Form::Index, {}, i}); }
  // From here on, no term lists a component.
  std::uint32_t first_spare_index() const { return std::max(longest_, static_cast<std::uint32_t>(outside_.widest())); }

  void restrict_unlisted(PlaceId place) {
    notebook_.meter().spend(strict_.size() / 2);
    for (const Term term : strict_) {
      const Demands& demands = notebook_.demands_of(term);
      if (demands.excess == nullptr || demands.lists(place)) continue;
      search_.require(rule::Unlisted{term, place, demands.excess}, {{term, true}}, {{demands.excess, false, place}},
                      Watch::Always);
    }
  }

  // What the terms say of a place that none of them lists is added when a clause first mentions it.
  void require(proof::Step step, const Facts& supposed, const Facts& ways) {
    for (const Fact& way : ways) {
      if (!touched_.insert(way.place).second) continue;
      restrict_unlisted(way.place);
      if (!is_record()) continue;
      const Term any_field = notebook_.terms().any_field();
      search_.require(rule::Present{inside_[0], way.place, any_field}, {{inside_[0], true}},
                      {{any_field, true, way.place}}, Watch::Always);
    }
    search_.require(std::move(step), supposed, ways, Watch::ForAWhile);
  }

  bool objects_to_a_gap() {
    notebook_.meter().spend(first_spare_index() / 4);
    std::optional<Fact> later;
    for (std::uint32_t i = first_spare_index() + 1; i-- > 0;) {
      if (const std::optional<Fact> here = search_.inside_at(index(i))) {
        later = here;
      } else if (later) {
        require(rule::Earlier{later->place, later->term, index(i)}, {},
                {{later->term, false, later->place}, {notebook_.any(), true, index(i)}});
        return true;
      }
    }
    return false;
  }

  // Returns false if the class has a value that the element may have and the negated term does not allow.
  bool rule_out_spares(Term negated, KeyClass keys, Grounds& grounds) {
    const Allowance theirs = allowance_of(negated, keys);
    if (theirs.anything) return true;
    notebook_.meter().spend(strict_.size() / 2);
    Facts spare;
    std::vector<Term> restricting;
    for (const Term term : strict_) {
      const Allowance mine = allowance_of(term, keys);
      if (mine.anything) continue;
      if (mine.type == nullptr) {
        grounds.add(term);
        return true;
      }
      spare.push_back({notebook_.subject(mine.type), true});
      restricting.push_back(term);
    }
    if (spare.empty()) spare.push_back({notebook_.any(), true});
    if (theirs.type != nullptr) spare.push_back({notebook_.subject(theirs.type), false});
    const auto answer = notebook_.ask(spare);
    const auto* lemma = std::get_if<LemmaId>(&answer);
    if (lemma == nullptr) return false;
    for (const Term term : restricting) grounds.add(term);
    if (std::ranges::count(grounds.on_spares, *lemma) == 0) grounds.on_spares.push_back(*lemma);
    return true;
  }

  // Whether the candidate is inside the negated term, whatever its spares. If so, it must leave by some part.
  bool objects(Term negated) {
    const Demands& demands = notebook_.demands_of(negated);
    const auto fits = [&](const Demands::Listed& listed) {
      notebook_.meter().spend();
      return !search_.has({listed.term, false, listed.place}, listed.type);
    };
    if (!std::ranges::all_of(demands.listed, fits)) return false;
    Facts ways;
    for (const Demands::Listed& listed : demands.listed) ways.push_back({listed.term, false, listed.place});
    if (is_record()) return objects_as_record(negated, demands, ways);
    if (is_tuple()) return objects_as_tuple(negated, demands, ways);
    require(rule::OutsideCell{negated, inside_[0]}, {{inside_[0], true}, {negated, false}}, ways);
    return true;
  }

  // Returns false if the candidate has taken that way already.
  bool add_way(Facts& ways, Term term, PlaceId place) {
    ways.push_back({term, true, place});
    return !search_.has(ways.back(), notebook_.type_of(ways.back()));
  }

  Facts supposed_by(Grounds& grounds, Term negated) const {
    if (grounds.inside.empty()) grounds.add(inside_[0]);
    Facts supposed{{negated, false}};
    for (const Term term : grounds.inside) supposed.push_back({term, true});
    return supposed;
  }

  bool objects_as_record(Term negated, const Demands& demands, Facts& ways) {
    Grounds grounds;
    if (const Tail& tail = row_of(negated)->tail; tail.form == Tail::Form::Variable) {
      notebook_.meter().spend(inside_.size() / 4);
      const Term* tagged = std::ranges::find_if(inside_, [&](Term term) { return row_of(term)->tail == tail; });
      if (tagged == inside_.end()) return false;
      grounds.add(*tagged);
    }
    for (KeyClass keys = kLabels; keys <= kOtherKeys; ++keys) {
      if (!rule_out_spares(negated, keys, grounds)) return false;
    }
    const Facts supposed = supposed_by(grounds, negated);
    for (const Term term : demands.excess != nullptr ? absl::MakeConstSpan(grounds.inside) : absl::Span<const Term>()) {
      for (const Demands::Listed& listed : notebook_.demands_of(term).listed) {
        if (!demands.lists(listed.place) && !add_way(ways, demands.excess, listed.place)) return false;
      }
    }
    require(
        rule::OutsideRecord{negated, excess_or_any(demands), std::move(grounds.inside), std::move(grounds.on_spares)},
        supposed, ways);
    return true;
  }

  // A spare component is free only in a tuple that is longer than any term says.
  bool objects_as_tuple(Term negated, const Demands& demands, Facts& ways) {
    Grounds grounds;
    const bool has_spare = !rule_out_spares(negated, kLabels, grounds);
    const Facts supposed = supposed_by(grounds, negated);
    std::uint32_t length = has_spare ? first_spare_index() : length_of(negated);
    for (const Term term : grounds.inside) length = std::max(length, length_of(term));
    for (std::uint32_t i = length_of(negated); demands.excess != nullptr && i < length; ++i) {
      if (!add_way(ways, demands.excess, index(i))) return false;
    }
    if (has_spare && !add_way(ways, notebook_.any(), index(length))) return false;
    require(rule::OutsideTuple{negated, excess_or_any(demands), length, std::move(grounds.inside),
                               std::move(grounds.on_spares)},
            supposed, ways);
    return true;
  }

  Term excess_or_any(const Demands& demands) const {
    return demands.excess != nullptr ? demands.excess : notebook_.any();
  }

  Notebook& notebook_;
  PartSearch search_;
  absl::Span<const Term> inside_;
  ConstructorIndex& outside_;
  IsRequired is_required_;
  // Those of `inside_` that do not allow everything beyond what they list.
  absl::InlinedVector<Term, 4> strict_;
  std::uint32_t longest_ = 0;
  absl::flat_hash_set<PlaceId> touched_;
};

}  // namespace

std::optional<LemmaId> refute_products(Notebook& notebook, absl::Span<const Term> inside, ConstructorIndex& outside,
                                       IsRequired is_required) {
  return ProductSearch(notebook, inside, outside, is_required).run();
}

}  // namespace roworacle::optimized::proofs
