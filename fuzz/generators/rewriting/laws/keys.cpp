// The laws of key domains and rests.
#include <array>
#include <utility>

#include "fuzz/generators/drawing/types.h"
#include "fuzz/generators/rewriting/graph.h"
#include "fuzz/generators/rewriting/laws/laws.h"

namespace roworacle::fuzz {
namespace {

// {..: u} = {[int]: u, ..: u}, for one domain or for all.
Term spell_out_domains(Workbench& bench, Term term, const Kind& /*kind*/) {
  if (!bench.has(Feature::KeyDomains)) return nullptr;
  Row row = *row_of(term);
  const KeyDomain chosen = draw_key_domain(bench);
  const bool all = bench.chance(20);
  for (const KeyDomain domain : kKeyDomains) {
    if (row.find(domain) == nullptr && (all || domain == chosen)) {
      row.domains.push_back({domain, unlisted_type(bench.terms, row.tail)});
    }
  }
  return with_row(bench.terms, term, std::move(row));
}

// {} = {..: none}, and {..} = {..: any}
Term row_tail_as_rest(Workbench& bench, Term term, const Kind& /*kind*/) {
  Row row = *row_of(term);
  if (!bench.has(Feature::RecordRests) || row.tail.form == Tail::Form::Rest) return nullptr;
  row.tail = Tail::with_rest(row.tail == Tail::open() ? bench.terms.any() : draw_empty(bench, kType));
  return with_row(bench.terms, term, std::move(row));
}

// {a: f, [int]: t, tail} = {a: f, [int]: t, ..} & {a: f, [int]: any, tail}
Term detach_domains(Workbench& bench, Term term, const Kind& /*kind*/) {
  Row detached = *row_of(term);
  if (detached.domains.empty() || detached.tail == Tail::open() || !bench.has(Feature::OpenRecords)) return nullptr;
  Row remainder = detached;
  detached.tail = Tail::open();
  for (DomainField& field : remainder.domains) field.type = bench.terms.any();
  return bench.both(with_row(bench.terms, term, std::move(detached)),
                    with_row(bench.terms, term, std::move(remainder)));
}

constexpr auto kKeyLaws = std::to_array<Rule>({spell_out_domains, row_tail_as_rest, detach_domains, lift_meet});

}  // namespace

Term apply_law_of_keys(Workbench& bench, Term term, const Kind& kind) {
  return row_of(term)->tail.form != Tail::Form::Variable ? apply_one(bench, kKeyLaws, term, kind) : nullptr;
}

}  // namespace roworacle::fuzz
