#include "reference/calculus/soundness.h"

#include <gtest/gtest.h>

#include <string>

#include "tests/reference/written.h"

namespace roworacle::reference {
namespace {

// Evaluation ignores annotations, so `fun x` is written for `fun[any -> any] x`.
bool is_violated(std::string text) {
  for (std::size_t at = 0; (at = text.find("fun ", at)) != std::string::npos;) text.insert(at + 3, "[any -> any]");
  const Query query = read_query(text).query;
  Budget budget;
  return find_violation(*query.terms, query.as<Typed>()->expression, query.as<Typed>()->type, budget).has_value();
}

TEST(Soundness, ExposesAWrongType) {
  for (const char* text : {
           "typed {}.a as any",
           "typed {a = 1} as {a: bool}",
           "typed fun x => x.a as {a: int?} -> any",
           "typed fun x => {x with a = 1} as {a: int?} -> any",
           "typed fun x => x as int | bool -> int",
           "typed fun x => fun y => y as 'a -> 'b -> 'a",
           "typed fun x => {a = x.a} as {a: int, ..r} -> {a: int, ..r}",
           "typed fun x => :no as 'a & int -> int",
           "typed fun f => (f 1).a as (int -> int) -> any",
           "typed {f = fun x => x 1} as {f: int -> any}",
           "typed {f = fun x => x 1} as {[atom]: int -> any}",
           "typed {a = 1} as {[int]: 1}",
           "typed fun x => x as (int,) | int -> (int,)",
           "typed fun x => x as fn(int, int) -> int",
       }) {
    EXPECT_TRUE(is_violated(text)) << text;
  }
}

TEST(Soundness, PassesARightType) {
  for (const char* text : {
           "typed fun x => x as ('a -> 'a) & (~(int -> int) -> ~(int -> int))",
           "typed fun x => {x \\ a with a = 1} as {a: any?, ..r} -> {a: 1, ..r}",
           "typed fun f => fun x => f x as ('a -> 'b) -> 'a -> 'b",
           "typed fun f => {i = f 1, b = f true} as (int -> int) & (bool -> bool) -> {i: int, b: bool}",
           "typed fun f => f 1 as ((int -> int) -> int) & ((int -> none) -> none)",
           "typed fun x => x.a as none -> none",
           "typed fun x => (fun y => y y) (fun y => y y) as any -> none",
           "val v : int; typed fun x => v as any -> int",
           "typed fun x => x as ((int,) -> (int,)) & (list(1) -> list(1)) & ([] -> [])",
           "typed fun f => f as (fn(1, 2) -> 3) -> fn(1, 2) -> 3",
           "typed fun x => x as {[int]: 1} \\ {} -> {..} \\ {}",
           "typed fun x => x.a as {a: cons(1, 1)} -> cons(1, 1)",
           "typed fun f => f 1 as (int -> (1, 2)) -> (1, 2)",
       }) {
    EXPECT_FALSE(is_violated(text)) << text;
  }
}

}  // namespace
}  // namespace roworacle::reference
