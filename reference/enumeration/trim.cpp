// The enumeration prefers the element that passes the most tests, which is often more than a witness needs. This takes
// pieces away, greedily and from the top down.
#include "reference/enumeration/trim.h"

#include <absl/functional/function_ref.h>

#include "reference/membership.h"
#include "reference/syntax/stack.h"

namespace roworacle::reference {
namespace {

// A witness that shares its parts can be exponentially large as a tree.
constexpr std::uint64_t kMostTrimmingSteps = 500'000;
constexpr std::uint64_t kStepsToCopy = 4;

// Puts an element in the place of the one being trimmed, if the whole stays a witness, and says whether it did.
using Replace = absl::FunctionRef<bool(const ElementPtr&)>;

std::vector<Variable>& tags_of(Element& element) { return element.tags; }
std::vector<Entry>& entries_of(Element& element) { return std::get<Entries>(element.value).entries; }
std::vector<KeyedEntry>& keyed_of(Element& element) { return std::get<Entries>(element.value).keyed; }
std::vector<ElementPtr>& components_in(Element& element) { return std::get<Components>(element.value).components; }
ConsCell& cell_in(Element& element) { return std::get<ConsCell>(element.value); }
std::vector<Pair>& pairs_in(Element& element) { return std::get<Function>(element.value).pairs; }

class Trimmer {
 public:
  explicit Trimmer(Budget& budget) : budget_(budget), last_step_(budget.spent() + kMostTrimmingSteps) {}

  // The arguments of a function whose arity is not 1 must stay a tuple of that length.
  enum class Length : std::uint8_t { Free, Fixed };

  void trim(ElementPtr element, Replace replace, Length length = Length::Free) {
    require_stack();
    while (element->is<ConsCell>() && !tired() && replace(element->as<ConsCell>()->tail)) {
      element = ElementPtr(element->as<ConsCell>()->tail);
    }
    const auto edit = [&](const auto& change) {
      Element changed = *element;
      budget_.spend(kStepsToCopy + changed.tags.size() + parts_in(changed));
      change(changed);
      ElementPtr candidate = make_element(std::move(changed.value), std::move(changed.tags));
      if (!replace(candidate)) return false;
      element = std::move(candidate);
      return true;
    };
    const auto drop_needless = [&](std::size_t count, auto list_of) {
      for (auto i = static_cast<std::ptrdiff_t>(count) - 1; i >= 0 && !tired(); --i) {
        edit([&](Element& changed) { list_of(changed).erase(list_of(changed).begin() + i); });
      }
    };
    const auto trim_part = [&](const ElementPtr& part, const auto& slot_of, Length of_part = Length::Free) {
      const auto put = [&](const ElementPtr& other) {
        return edit([&](Element& changed) { slot_of(changed) = other; });
      };
      if (part == nullptr || tired()) return;
      if (of_part == Length::Fixed || !is_worth_replacing(*part) || !put(zero_)) trim(part, put, of_part);
    };

    drop_needless(element->tags.size(), tags_of);
    if (element->is<Entries>()) {
      drop_needless(element->as<Entries>()->keyed.size(), keyed_of);
      drop_needless(element->as<Entries>()->entries.size(), entries_of);
      for (std::size_t i = 0; i < element->as<Entries>()->entries.size(); ++i) {
        const Entry entry = element->as<Entries>()->entries[i];
        trim_part(entry.value, [i](Element& changed) -> ElementPtr& { return entries_of(changed)[i].value; });
      }
      for (std::size_t i = 0; i < element->as<Entries>()->keyed.size(); ++i) {
        const KeyedEntry entry = element->as<Entries>()->keyed[i];
        trim_part(entry.value, [i](Element& changed) -> ElementPtr& { return keyed_of(changed)[i].value; });
      }
    } else if (element->is<Components>()) {
      if (length == Length::Free) drop_needless(parts_in(*element), components_in);
      for (std::size_t i = 0; i < parts_in(*element); ++i) {
        const ElementPtr component = element->as<Components>()->components[i];
        trim_part(component, [i](Element& changed) -> ElementPtr& { return components_in(changed)[i]; });
      }
    } else if (element->is<ConsCell>()) {
      const ConsCell cell = *element->as<ConsCell>();
      trim_part(cell.head, [](Element& changed) -> ElementPtr& { return cell_in(changed).head; });
      trim_part(cell.tail, [](Element& changed) -> ElementPtr& { return cell_in(changed).tail; });
    } else if (element->is<Function>()) {
      const Length of_arguments = element->as<Function>()->arity == 1 ? Length::Free : Length::Fixed;
      drop_needless(parts_in(*element), pairs_in);
      for (std::size_t i = 0; i < parts_in(*element); ++i) {
        const Pair pair = element->as<Function>()->pairs[i];
        trim_part(
            pair.argument, [i](Element& changed) -> ElementPtr& { return pairs_in(changed)[i].argument; },
            of_arguments);
        trim_part(pair.result, [i](Element& changed) -> ElementPtr& { return pairs_in(changed)[i].result; });
      }
    }
  }

 private:
  static std::size_t parts_in(const Element& element) {
    if (const auto* record = element.as<Entries>()) return record->entries.size() + record->keyed.size();
    if (const auto* tuple = element.as<Components>()) return tuple->components.size();
    return element.is<Function>() ? element.as<Function>()->pairs.size() : 0;
  }

  static bool is_worth_replacing(const Element& element) {
    return element.is<Entries>() || element.is<Function>() || element.is<Components>() || element.is<ConsCell>() ||
           element.is<Other>() || !element.tags.empty();
  }

  bool tired() const { return budget_.spent() > last_step_; }

  Budget& budget_;
  std::uint64_t last_step_;
  ElementPtr zero_ = make_element(std::int64_t{0});
};

}  // namespace

ElementPtr trim(ElementPtr witness, const Inclusion& inclusion, Budget& budget) {
  try {
    Trimmer(budget).trim(witness, [&](const ElementPtr& candidate) {
      if (!refutes(*candidate, inclusion, budget)) return false;
      witness = candidate;
      return true;
    });
  } catch (const OutOfBudget&) {
    return witness;
  }
  return witness;
}

}  // namespace roworacle::reference
