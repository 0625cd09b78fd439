// The numbered places and lemmas of one certificate. Those of each proof follow those of the one before.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

#include "oracle/certificates/term_table.h"
#include "reference/syntax/proof.h"

namespace roworacle::certificates {

class LemmaTable {
 public:
  explicit LemmaTable(TermTable& terms) : terms_(terms) {}

  // Returns the number of its conclusion.
  std::size_t add(const proof::Proof& proof);

  const std::string& place_lines() const { return place_lines_; }
  const std::string& lemma_lines() const { return lemma_lines_; }

 private:
  // Each is written as the format has it.
  struct PlaceOf {
    proof::PlaceId id;
  };
  struct LemmaOf {
    proof::LemmaId id;
  };
  struct LemmasOf {
    const std::vector<proof::LemmaId>& ids;
  };

  void put_place_form(const proof::Place& place);
  void put_step(const proof::Step& step);
  template <typename... Arguments>
  void put_rule(const char* name, const Arguments&... arguments);
  void put(Term term);
  void put(std::uint32_t index);
  void put(PlaceOf place);
  void put(LemmaOf lemma);
  void put(LemmasOf lemmas);
  void put(const std::vector<Term>& terms);
  void put(const std::vector<proof::Fact>& facts);

  TermTable& terms_;
  // How many the earlier proofs have.
  std::size_t earlier_places_ = 0;
  std::size_t earlier_lemmas_ = 0;
  std::string place_lines_;
  std::string lemma_lines_;
};

}  // namespace roworacle::certificates
