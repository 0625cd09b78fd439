#include "oracle/certificates/writer.h"

#include <gmock/gmock.h>

#include <algorithm>
#include <array>
#include <stdexcept>

#include "reference/syntax/reader.h"

namespace roworacle::certificates {
namespace {

using testing::HasSubstr;

// That the element of a `member` query refutes that its term is empty. The writer does not care whether it does.
std::string written_for(std::string_view member_query, std::string_view remark = "") {
  const Query query = read_query(member_query).query;
  const auto& [element, term] = *query.as<Membership>();
  return write_certificate(std::array{Assertion{{term, query.terms->none()}, element}}, remark);
}

TEST(Writer, RecursionVanishesAndOperandsOfConnectivesComeFirst) {
  EXPECT_EQ(written_for("member [] of mu X. [] | cons(any, X) & ~(*..3)"), R"(roworacle certificate 1
term 1 any
term 2 empty-list
term 3 cons 1 7
term 4 interval * 3
term 5 complement 4
term 6 intersection [ 3 5 ]
term 7 union [ 2 6 ]
term 8 none
element 1 empty-list [ ]
fails 7 8 by 1
end
)");
}

TEST(Writer, ARowIsARecordAndAFunctionListsItsArguments) {
  EXPECT_THAT(written_for("member {} of row{-a, b: ^f, ..r}"),
              HasSubstr("term 2 record [ \"b\" 4 ] [ ] row \"r\"\nterm 3 none\nterm 4 variable field \"f\"\n"));
  EXPECT_THAT(written_for("member fun/2{(-1, 2.0) => error}@['a] of any"),
              HasSubstr("element 1 int -1 [ ]\nelement 2 float \"2.0\" [ ]\n"
                        "element 3 function 2 [ [ 1 2 ] error ] [ type \"a\" ]\n"));
}

TEST(Writer, AVariableOfTwoStoresIsOneTerm) {
  Terms first;
  Terms second;
  const Inclusion inclusion{first.variable(Sort::Type, "a"), second.variable(Sort::Type, "a")};
  EXPECT_THAT(write_certificate(std::array{Assertion{inclusion, make_element(EmptyList{})}}, ""),
              HasSubstr("\nfails 2 2 by 1\n"));
}

TEST(Writer, TextStaysText) {
  const std::string text = written_for(R"(member "a\"\\\n é\u202e" of any)", "one\nend\xff");
  EXPECT_THAT(text, HasSubstr(R"(string "a\x22\x5c\x0a é\xe2\x80\xae" [ ])"));
  EXPECT_THAT(text, HasSubstr("\n# one end\xEF\xBF\xBD\nterm 1 any\n"));
}

TEST(Writer, DepthNeedsNoStackAndSharedPartsStayShared) {
  constexpr int kDepth = 100'000;
  Terms terms;
  Term term = terms.any();
  ElementPtr element = make_element(EmptyList{});
  for (int i = 0; i < kDepth; ++i) {
    term = terms.make(Union{{term, term}});
    element = make_element(ConsCell{element, element});
  }
  const std::string text = write_certificate(std::array{Assertion{{term, terms.any()}, element}}, "");
  EXPECT_EQ(std::ranges::count(text, '\n'), 2 * kDepth + 5);
}

TEST(Writer, TheSecondProofGoesOnWhereTheFirstEnds) {
  Terms terms;
  const Term cell = terms.cons(terms.none(), terms.any());
  const proof::Proof proof{
      .places = {{}, {.form = proof::Place::Form::Head}},
      .lemmas = {{.facts = {{terms.none(), true}}},
                 {.facts = {{cell, true}},
                  .steps = {proof::rule::Listed{cell, 1}, proof::rule::Use{0, 1}, proof::rule::Use{0, proof::kWhole},
                            proof::rule::Derive{{{terms.none(), false, 1}}, {0, 1}}}}},
      .conclusion = 1};
  const Assertion assertion{{cell, terms.none()}, proof};
  const std::string text = write_certificate(std::array{assertion, assertion}, "");
  EXPECT_THAT(text, HasSubstr("place 1 head\nplace 2 head\nlemma 1 [ +3 ]\n"));
  EXPECT_THAT(text, testing::EndsWith(R"(lemma 3 [ +3 ]
lemma 4 [ +2 ]
1 listed 2 2
2 use 3 2
3 use 3
4 derive [ -3@2 ] [ 1 2 ]
holds 2 3 by 2
holds 2 3 by 4
end
)"));
}

TEST(Writer, AnIncompleteProofIsNotWritten) {
  Terms terms;
  const Assertion assertion{{terms.none(), terms.any()}, proof::Proof{.is_complete = false}};
  EXPECT_THROW(write_certificate(std::array{assertion}, ""), std::logic_error);
}

}  // namespace
}  // namespace roworacle::certificates
