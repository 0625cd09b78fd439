#include "oracle/certificates/writer.h"

#include <cstddef>

#include "oracle/certificates/element_table.h"
#include "oracle/certificates/lemma_table.h"
#include "oracle/certificates/term_table.h"
#include "oracle/certificates/words.h"
#include "oracle/output/text.h"

namespace roworacle::certificates {
namespace {

std::string heading(std::string_view remark) {
  constexpr std::size_t kLongestRemark = 1000;
  return std::string(kOpening) + "1\n" + (remark.empty() ? "" : "# " + one_line(remark, kLongestRemark) + "\n");
}

}  // namespace

std::string write_certificate(std::span<const Assertion> assertions, std::string_view remark) {
  TermTable terms;
  ElementTable elements;
  LemmaTable lemmas(terms);
  std::string claims;
  for (const auto& [inclusion, reason] : assertions) {
    const auto* proof = std::get_if<proof::Proof>(&reason);
    claims += proof != nullptr ? "holds" : "fails";
    put_number(claims, terms.number_of(inclusion.left));
    put_number(claims, terms.number_of(inclusion.right));
    put_word(claims, "by");
    put_number(claims, proof != nullptr ? lemmas.add(*proof) : elements.add(*std::get<ElementPtr>(reason)));
    claims += '\n';
  }
  claims += "end\n";

  std::string text = heading(remark);
  terms.write(text);
  text += lemmas.place_lines();
  text += elements.lines();
  text.reserve(text.size() + lemmas.lemma_lines().size() + claims.size());
  text += lemmas.lemma_lines();
  text += claims;
  return text;
}

std::string write_certificate(const Contradiction& contradiction, std::string_view remark) {
  TermTable terms;
  ElementTable elements;
  std::string claim = "unsolvable";
  put_list(claim, contradiction.constraints, [&](const Inclusion& constraint) {
    put_number(claim, terms.number_of(constraint.left));
    put_number(claim, terms.number_of(constraint.right));
  });
  put_list(claim, contradiction.fixed, [&](const Variable& variable) { put_variable(claim, variable); });
  put_word(claim, "by");
  for (const auto& step : contradiction.cases) {
    if (const auto* choice = std::get_if<Choice>(&step)) {
      put_word(claim, "split");
      put_variable(claim, *choice->variable);
      put_number(claim, elements.add(*choice->element));
    } else {
      put_word(claim, "breaks");
      put_number(claim, std::get<Breach>(step).constraint);
      put_number(claim, elements.add(*std::get<Breach>(step).element));
    }
  }
  std::string text = heading(remark);
  terms.write(text);
  return text + elements.lines() + claim + "\nend\n";
}

}  // namespace roworacle::certificates
