#include "reference/syntax/proof.h"

#include <utility>

namespace roworacle::proof {

Inclusion over_all_elements(const Inclusion& inclusion, Terms& terms) {
  const Kind kind = kind_of(inclusion.left, inclusion.right);
  if (kind.sort != Sort::Row) return inclusion;
  std::vector<Field> lacked;
  lacked.reserve(kind.lacked.size());
  for (const Label& label : kind.lacked) lacked.push_back({label, terms.absent()});
  return {terms.intersection_of({terms.record(std::move(lacked), Tail::open()), inclusion.left}), inclusion.right};
}

}  // namespace roworacle::proof
