#include "optimized/specimens/specimens.h"

#include <algorithm>
#include <string>

#include "reference/syntax/stack.h"

namespace roworacle::optimized {
namespace {

constexpr std::size_t kBytesPerAnswer = 32;

}  // namespace

Specimens::Specimens(Store& store) : store_(store), arena_(store.meter()), specimens_{{.is_constant = true}} {}

const Specimen* Specimens::keep(Specimen specimen) {
  store_.meter().retain(sizeof(Specimen));
  specimen.number = static_cast<std::uint32_t>(specimens_.size());
  return &specimens_.emplace_back(specimen);
}

const Specimen* Specimens::constant(Key key) {
  return key == keys::kAbsent ? absent() : keep({.is_constant = true, .key = key});
}

const Specimen* Specimens::plainest(Constants set) {
  if (set.has_absent()) return absent();
  const std::size_t number = set.bits >> 1U;
  if (number >= plainest_.size()) plainest_.resize(2 * number);
  if (plainest_[number] == nullptr) plainest_[number] = constant(plainest_key(set));
  return plainest_[number];
}

Key Specimens::plainest_key(Constants set) {
  const ConstantSets& sets = store_.constants();
  if (sets.contains(set, 0)) return 0;
  const Key least = sets.hull(set).begin;
  if (least > 0 && least < keys::kAtoms) return least;
  if (least < 0) {
    const std::vector<Range> positive = sets.ranges(set, {0, keys::kAtoms});
    return positive.empty() ? sets.ranges(set, {keys::kIntegers, 0}).back().end - 1 : positive.front().begin;
  }
  if (least < keys::kStrings) return plainest_name(set, {keys::kAtoms, keys::kStrings}, store_.atom_names());
  return least < keys::kFloat ? plainest_name(set, {keys::kStrings, keys::kFloat}, store_.strings()) : least;
}

// In a cofinite set, the least key may be a name from some earlier query, which would puzzle the reader.
Key Specimens::plainest_name(Constants set, Range stretch, Names& names) {
  const ConstantSets& sets = store_.constants();
  if (!sets.contains(set, stretch.end - 1)) return sets.hull(set).begin;
  for (std::size_t attempt = 0;; ++attempt) {
    const Key key = stretch.begin + names.number(attempt == 0 ? "x" : "x" + std::to_string(attempt));
    if (sets.contains(set, key)) return key;
  }
}

const Specimen* Specimens::compound(Part part, absl::Span<const Held> fields, absl::Span<const Held> keyed,
                                    Levels tags) {
  Specimen specimen{.part = part};
  std::ranges::sort(tags);
  if (!fields.empty()) specimen.fields = arena_.keep(fields);
  if (!keyed.empty()) specimen.keyed = arena_.keep(keyed);
  if (!tags.empty()) specimen.tags = arena_.keep(absl::MakeConstSpan(tags));
  return keep(specimen);
}

const Specimen* Specimens::function(absl::Span<const Held> pairs, std::size_t arity) {
  const Specimen* body = compound(Part::Functions, pairs);
  if (arity == 1) return body;
  return compound(Part::Arities, {{kArity, constant(static_cast<Key>(arity))}, {kBody, body}});
}

const Specimen* Specimens::with_tag(const Specimen* specimen, Level variable, bool tagged) {
  if (std::ranges::binary_search(specimen->tags, variable) == tagged) return specimen;
  Levels tags(specimen->tags.begin(), specimen->tags.end());
  store_.meter().spend(tags.size() / 8);
  const Level* place = std::ranges::lower_bound(tags, variable);
  if (tagged) {
    tags.insert(place, variable);
  } else {
    tags.erase(place);
  }
  Specimen changed = *specimen;
  changed.tags = arena_.keep(absl::MakeConstSpan(tags));
  return keep(changed);
}

bool Specimens::belongs(const Specimen* specimen, Type type) {
  if (store_.is_leaf(type)) {
    const Parts parts = store_.parts(type);
    if (specimen->is_constant) return store_.constants().contains(parts.constants, specimen->key);
    if (store_.is_leaf(parts[specimen->part])) return parts[specimen->part] == kEverything;
  }
  const Type plain = type.complemented_if(type.complemented());
  const std::uint64_t question = std::uint64_t{specimen->number} << 32U | plain.bits;
  if (const auto known = answers_.find(question); known != answers_.end()) return known->second != type.complemented();
  require_stack();
  const bool answer = evaluate(*specimen, plain);
  store_.meter().retain(kBytesPerAnswer);
  answers_.emplace(question, answer);
  return answer != type.complemented();
}

bool Specimens::evaluate(const Specimen& specimen, Type type) {
  const auto descend = [&](Edge edge) {
    while (!store_.is_leaf(edge)) edge = satisfies(specimen, store_.level(edge)) ? store_.high(edge) : store_.low(edge);
    return edge;
  };
  const Parts parts = store_.parts(descend(type));
  if (specimen.is_constant) return store_.constants().contains(parts.constants, specimen.key);
  return descend(parts[specimen.part]) == kEverything;
}

bool Specimens::satisfies(const Specimen& specimen, Level decision) {
  store_.meter().spend();
  if (store_.is_variable(decision)) return std::ranges::binary_search(specimen.tags, decision);
  if (store_.is_junction(decision)) {
    return std::ranges::all_of(store_.members(decision), [&](Type member) { return belongs(&specimen, member); });
  }
  const RecordAtom atom = store_.atom(decision);
  if (specimen.part != Part::Functions) return in_atom(specimen, atom);
  store_.meter().spend(specimen.fields.size());
  return std::ranges::none_of(specimen.fields, [&](const Held& pair) { return in_atom(*pair.value, atom); });
}

// Constants go first: they are what tells the members of a union apart, and they lead nowhere.
bool Specimens::in_atom(const Specimen& record, const RecordAtom& atom) {
  // An open atom skips the fields that it does not list.
  const std::size_t unlisted = atom.rest == Rest::Open ? 0 : record.fields.size();
  store_.meter().spend((atom.slots.size() + unlisted) / 4 + record.keyed.size());
  return fields_fit(record, atom, true) && fields_fit(record, atom, false) &&
         std::ranges::all_of(record.keyed, [&](const Held& held) {
           return belongs(held.value, store_.unlisted(atom.rest, held.place));
         });
}

// Whether the atom admits the values that are constants, or all the others.
bool Specimens::fields_fit(const Specimen& record, const RecordAtom& atom, bool constants) {
  const auto fits = [&](const Specimen* value, Type type) {
    return value->is_constant != constants || belongs(value, type);
  };
  const Type unlisted = store_.unlisted(atom.rest);
  const Held* held = record.fields.begin();
  const Held* const end = record.fields.end();
  const auto fit_until = [&](const Held* stop) {
    const Held* first = std::exchange(held, stop);
    return unlisted == kEverything ||
           std::all_of(first, stop, [&](const Held& other) { return fits(other.value, unlisted); });
  };
  for (const Slot& slot : atom.slots) {
    if (held != end && held->place < slot.label &&
        !fit_until(std::ranges::lower_bound(held, end, slot.label, {}, &Held::place)))
      return false;
    const Specimen* value = held != end && held->place == slot.label ? (held++)->value : absent();
    if (!fits(value, store_.resolve(slot.link))) return false;
  }
  return fit_until(end);
}

}  // namespace roworacle::optimized
