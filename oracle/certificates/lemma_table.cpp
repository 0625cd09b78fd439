#include "oracle/certificates/lemma_table.h"

#include <stdexcept>

#include "oracle/certificates/words.h"
#include "reference/syntax/match.h"

namespace roworacle::certificates {

std::size_t LemmaTable::add(const proof::Proof& proof) {
  if (!proof.is_complete) throw std::logic_error("an incomplete proof is no certificate");
  for (proof::PlaceId id = proof::kWhole + 1; id < proof.places.size(); ++id) {
    place_lines_ += "place";
    put_number(place_lines_, earlier_places_ + id);
    put_place_form(proof.places[id]);
    place_lines_ += '\n';
  }
  for (proof::LemmaId id = 0; id < proof.lemmas.size(); ++id) {
    put_rule("lemma", LemmaOf{id}, proof.lemmas[id].facts);
    std::size_t steps = 0;
    for (const proof::Step& step : proof.lemmas[id].steps) {
      append_number(lemma_lines_, ++steps);
      lemma_lines_ += ' ';
      put_step(step);
    }
  }
  const std::size_t conclusion = earlier_lemmas_ + proof.conclusion + 1;
  earlier_places_ += proof.places.size() - 1;
  earlier_lemmas_ += proof.lemmas.size();
  return conclusion;
}

void LemmaTable::put_place_form(const proof::Place& place) {
  using enum proof::Place::Form;
  std::string& out = place_lines_;
  switch (place.form) {
    case Whole: throw std::logic_error("the whole element is no place of a certificate");
    case Label: put_word(out, "label"); return put_text(out, place.label);
    case Index: put_word(out, "index"); return put_number(out, place.index);
    case Head: return put_word(out, "head");
    case Tail: return put_word(out, "tail");
    case Result: put_word(out, "result"); return put_number(out, terms_.number_of(place.arrow));
    case Argument:
      put_word(out, "argument");
      put_number(out, terms_.number_of(place.arrow));
      return put_number(out, place.index);
  }
}

void LemmaTable::put_step(const proof::Step& step) {
  namespace rule = proof::rule;
  match(
      step, [&](const rule::Operand& it) { put_rule("operand", it.connective, it.index); },
      [&](const rule::Operands& it) { put_rule("operands", it.connective); },
      [&](const rule::Unfold& it) { put_rule("unfold", it.list, it.unfolding); },
      [&](const rule::Fold& it) { put_rule("fold", it.list, it.unfolding); },
      [&](const rule::Defined& it) { put_rule("defined", it.term); },
      [&](const rule::Disjoint& it) { put_rule("disjoint", it.first, it.second); },
      [&](const rule::Within& it) { put_rule("within", it.narrow, it.wide); },
      [&](const rule::Cover& it) { put_rule("cover", it.first, it.second, it.intervals); },
      [&](const rule::Listed& it) { put_rule("listed", it.constructor, PlaceOf{it.place}); },
      [&](const rule::Unlisted& it) { put_rule("unlisted", it.constructor, PlaceOf{it.place}, it.excess); },
      [&](const rule::Present& it) { put_rule("present", it.record, PlaceOf{it.place}, it.any_field); },
      [&](const rule::Earlier& it) { put_rule("earlier", PlaceOf{it.later}, it.term, PlaceOf{it.earlier}); },
      [&](const rule::OutsideRecord& it) {
        put_rule("outside-record", it.record, it.excess, it.inside, LemmasOf{it.on_spares});
      },
      [&](const rule::OutsideTuple& it) {
        put_rule("outside-tuple", it.tuple, it.excess, it.length, it.inside, LemmasOf{it.on_spares});
      },
      [&](const rule::OutsideCell& it) { put_rule("outside-cell", it.cell, it.inside); },
      [&](const rule::Argument& it) { put_rule("argument", it.broken, it.kept, it.index); },
      [&](const rule::Result& it) { put_rule("result", it.broken); },
      [&](const rule::Pair& it) { put_rule("pair", it.broken, it.kept); },
      [&](const rule::Use& it) { put_rule("use", LemmaOf{it.lemma}, PlaceOf{it.place}); },
      [&](const rule::Derive& it) {
        lemma_lines_ += "derive";
        put(it.clause);
        put_list(lemma_lines_, it.hints, [&](proof::StepId hint) { put(hint + 1); });
        lemma_lines_ += '\n';
      });
}

template <typename... Arguments>
void LemmaTable::put_rule(const char* name, const Arguments&... arguments) {
  lemma_lines_ += name;
  (put(arguments), ...);
  lemma_lines_ += '\n';
}

// An excess that the rule ignores may be null, and any number does for it.
void LemmaTable::put(Term term) { put_number(lemma_lines_, term != nullptr ? terms_.number_of(term) : 1); }

void LemmaTable::put(std::uint32_t index) { put_number(lemma_lines_, index); }

void LemmaTable::put(PlaceOf place) {
  if (place.id != proof::kWhole) put_number(lemma_lines_, earlier_places_ + place.id);
}

void LemmaTable::put(LemmaOf lemma) { put_number(lemma_lines_, earlier_lemmas_ + lemma.id + 1); }

void LemmaTable::put(LemmasOf lemmas) {
  put_list(lemma_lines_, lemmas.ids, [&](proof::LemmaId id) { put(LemmaOf{id}); });
}

void LemmaTable::put(const std::vector<Term>& terms) {
  put_list(lemma_lines_, terms, [&](Term term) { put(term); });
}

void LemmaTable::put(const std::vector<proof::Fact>& facts) {
  put_list(lemma_lines_, facts, [&](const proof::Fact& fact) {
    put_word(lemma_lines_, fact.inside ? "+" : "-");
    append_number(lemma_lines_, terms_.number_of(fact.term));
    if (fact.place == proof::kWhole) return;
    lemma_lines_ += '@';
    append_number(lemma_lines_, earlier_places_ + fact.place);
  });
}

}  // namespace roworacle::certificates
