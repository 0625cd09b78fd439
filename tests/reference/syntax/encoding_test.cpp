#include <gmock/gmock.h>

#include "reference/syntax/unfolding.h"
#include "reference/syntax/unicode.h"
#include "tests/reference/syntax/reading.h"

namespace roworacle {
namespace {

using testing::HasSubstr;

template <typename Unit>
std::string bytes_of(std::basic_string_view<Unit> text, bool big_endian) {
  std::string bytes;
  for (const Unit unit : text) {
    for (std::size_t i = 0; i < sizeof(Unit); ++i) {
      bytes += static_cast<char>(unit >> (8 * (big_endian ? sizeof(Unit) - 1 - i : i)));
    }
  }
  return bytes;
}

TEST(Encodings, UnicodeReadsInEveryFormWithOrWithoutAMark) {
  const std::string clean = "{größe: any} <= none";
  EXPECT_EQ(reprinted("\uFEFF{größe: 𝟙} <= none"), clean);
  for (const bool big_endian : {false, true}) {
    for (const std::size_t unmarked : {0, 1}) {
      EXPECT_EQ(reprinted(bytes_of(std::u16string_view(u"\uFEFF{größe: 𝟙} ≤ 𝟘").substr(unmarked), big_endian)), clean);
      EXPECT_EQ(reprinted(bytes_of(std::u32string_view(U"\uFEFF{größe: 𝟙} ≤ 𝟘").substr(unmarked), big_endian)), clean);
    }
  }
}

TEST(Encodings, EveryLineEndEndsACommentAndCountsOnce) {
  for (const char* text : {"# a\n\nempty 1\n", "# a\r\n\r\nempty 1\r\n", "# a\r\rempty 1\r"}) {
    EXPECT_EQ(read_query(text).line, 3);
  }
}

TEST(Encodings, AnySpaceSeparates) {
  EXPECT_EQ(reprinted("empty\u00A01\u202F|\t2\u3000\u200B\uFEFF"), "empty 1 | 2");
  EXPECT_EQ(reprinted("empty \"\u00A0\""), R"(empty "\u00a0")");
}

TEST(Encodings, AccentsAreComposedInNames) {
  EXPECT_EQ(reprinted("{cafe\u0301: :e\u0301} <= {\"café\": 'e\u0301}"), "{café: :é} <= {café: 'é}");
  EXPECT_EQ(reprinted("empty {\u1112\u1161\u11AB: 1}"), "empty {한: 1}");
  EXPECT_EQ(reprinted("# 5\" wide\ntype E\u0301 = \"#é\"; empty É | :e\u0301 # \""), "empty \"#é\" | :é");
}

TEST(Encodings, ComposingDropsNoLetterOfAName) {
  EXPECT_EQ(reprinted("empty {가\u11A7: :\u1100\u1161\u11A7}"), "empty {가\u11A7: :가\u11A7}");
}

TEST(Encodings, QuotedTextStaysAsItIs) {
  EXPECT_EQ(reprinted("empty {\"e\u0301\": :\"\u212B\" | \"\\\"e\u0301\", \"é\": \"\\n\u0303\"}"),
            R"(empty {"e\u0301": :"\u212b" | "\"e\u0301", é: "\n\u0303"})");
  EXPECT_EQ(reprinted(bytes_of(std::u16string_view(u"empty \"e\u0301\""), false)), R"(empty "e\u0301")");
}

// Each character alone, and after a letter, a syllable and an escape with which it might combine.
TEST(Encodings, EveryStringAtomAndLabelReadsBackAsItWasPrinted) {
  for (char32_t code = 0; code <= 0x10FFFF; code += code < 0x3400 ? 1 : 97) {
    if (is_high_surrogate(code) || is_low_surrogate(code)) continue;
    for (std::string text : {"", "e", "가", "\n"}) {
      append_utf8(text, code);
      Terms terms;
      const Term term = terms.record({{text, terms.arrow(terms.atom(text), terms.make(String{text}))}}, Tail::closed());
      const Query read = read_query("empty " + print(term)).query;
      ASSERT_TRUE(unfold_alike(read.as<Emptiness>()->term, term)) << print(term);
    }
  }
}

TEST(Encodings, ThePapersSignsAndOtherScriptsRead) {
  EXPECT_EQ(reprinted("μX. {μ: X ∨ ⊥, ..ρ} → ¬𝟘 ∧ 'α ≃ 𝟙"), "mu X. {μ: X?, ..ρ} -> ~none & 'α == any");
  EXPECT_EQ(reprinted("type Список = 1 and 表 = {नाम: 2}; Список ≥ 表"), "1 >= {नाम: 2}");
}

TEST(Encodings, WhatIsAmbiguousGetsItsCauseNamed) {
  EXPECT_THAT(first_error("empty {caf\xE9: 1}"), HasSubstr("code page"));
  EXPECT_THAT(first_error("empty \"caf\xE9\""), HasSubstr("code page"));
  EXPECT_THAT(first_error("empty “a”"), HasSubstr("typographic quote"));
  EXPECT_THAT(first_error("empty ’a"), HasSubstr("typographic quote"));
  EXPECT_THAT(first_error("empty 1 –> 2"), HasSubstr("typographic dash"));
  EXPECT_THAT(first_error("empty {a：1}"), HasSubstr("full-width"));
  EXPECT_THAT(first_error(bytes_of(std::u16string_view(u"\uFEFFempty 1"), false) + "x"), HasSubstr("UTF-8"));
}

TEST(Encodings, ACommentMayBeInALegacyCodePage) {
  EXPECT_EQ(reprinted("# Lo\xEF"
                      "c\nempty 1"),
            "empty 1");
}

}  // namespace
}  // namespace roworacle
