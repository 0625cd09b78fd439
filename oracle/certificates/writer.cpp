#include "oracle/certificates/writer.h"

#include <cstddef>

#include "oracle/certificates/element_table.h"
#include "oracle/certificates/lemma_table.h"
#include "oracle/certificates/term_table.h"
#include "oracle/certificates/words.h"
#include "oracle/output/text.h"

namespace roworacle::certificates {

std::string write_certificate(std::span<const Assertion> assertions, std::string_view remark) {
  constexpr std::size_t kLongestRemark = 1000;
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

  std::string text = "roworacle certificate 1\n";
  if (!remark.empty()) text += "# " + one_line(remark, kLongestRemark) + "\n";
  terms.write(text);
  text += lemmas.place_lines();
  text += elements.lines();
  text.reserve(text.size() + lemmas.lemma_lines().size() + claims.size());
  text += lemmas.lemma_lines();
  text += claims;
  return text;
}

}  // namespace roworacle::certificates
