#include "tests/bench/families.h"

#include <absl/functional/function_ref.h>
#include <fmt/format.h>

#include <cstdint>
#include <stdexcept>

#include "fuzz/generators/cases.h"
#include "reference/syntax/printer.h"
#include "reference/syntax/traversal.h"

namespace roworacle::bench {
namespace {

using fmt::format;
using std::size_t;
using std::string;

string joined(size_t count, std::string_view separator, absl::FunctionRef<string(size_t)> part) {
  string text;
  for (size_t i = 0; i < count; ++i) text.append(i == 0 ? "" : separator).append(part(i));
  return text;
}

string any_of(size_t count, absl::FunctionRef<string(size_t)> member) { return joined(count, " | ", member); }

string holds(std::string_view left, std::string_view right) { return format("{} <= {} expect true;\n", left, right); }
string fails(std::string_view left, std::string_view right) { return format("{} <= {} expect false;\n", left, right); }

string strictly_below(std::string_view left, std::string_view right) { return holds(left, right) + fails(right, left); }

// How a family is written: with records, or with tuples and cells.
enum class Spelling : std::uint8_t { Records, Positions };

template <Spelling Written>
string cube(size_t n) {
  if (n > 22) throw std::invalid_argument("a cube has at most 22 dimensions");
  const auto record = [&](absl::FunctionRef<const char*(size_t)> type) {
    if (Written == Spelling::Positions) return "(" + joined(n, ", ", type) + ")";
    return "{" + joined(n, ", ", [&](size_t axis) { return format("f{}: {}", axis, type(axis)); }) + "}";
  };
  const auto corner = [&](size_t bits) {
    return record([&](size_t axis) { return (bits >> (n - 1 - axis)) % 2 == 0 ? "true" : "false"; });
  };
  const string solid = record([](size_t) { return "bool"; });
  const size_t corners = size_t{1} << n;
  const size_t missing = corners * 2 / 3;
  return holds(solid, any_of(corners, corner)) +
         fails(solid, any_of(corners - 1, [&](size_t i) { return corner(i < missing ? i : i + 1); }));
}

string tagged(size_t n) {
  return strictly_below(
      any_of(n, [](size_t i) { return format("{{id: {}..{}, kind: :k{}, f{}: string}}", i, i + 9, i, i % 7); }),
      any_of(n, [&](size_t i) {
        return format("{{id: int, kind: :k{}, f{}: string?, ..}}", n - 1 - i, (n - 1 - i) % 7);
      }));
}

string tagged_tuples(size_t n) {
  return strictly_below(any_of(n, [](size_t i) { return format("({}..{}, :k{}, string)", i, i + 9, i); }),
                        any_of(n, [&](size_t i) { return format("(int, :k{}, ..: string)", n - 1 - i); }));
}

string clauses(size_t n) {
  const auto pattern = [](size_t i) {
    return i < 2 ? format("{{s: :s{}, ..}}", i) : format("{{c: :c{}, k: :k{}, ..}}", (i - 2) / 5, (i - 2) % 5);
  };
  return fails(pattern(n - 1), any_of(n - 1, pattern)) + holds(pattern(n / 2) + " & {x: int, ..}", any_of(n, pattern));
}

string overloads(size_t n) {
  const auto argument = [](size_t i) { return format("{{tag: :t{}}}", i); };
  const string overloaded = joined(n, " & ", [&](size_t i) { return format("({} -> {})", argument(i), i); });
  const auto returning_from = [&](int least) { return format("{} -> {}..{}", any_of(n, argument), least, n - 1); };
  return holds(overloaded, returning_from(0)) + fails(overloaded, returning_from(1));
}

template <Spelling Written>
string rings(size_t n) {
  const auto multiples_of = [](size_t period) {
    const string cells = joined(period, " and ", [&](size_t i) {
      if (Written == Spelling::Positions)
        return format("L{} = cons(int, L{}){}", i, (i + 1) % period, i == 0 ? " | []" : "");
      return format("L{} = {{head: int, tail: L{}}}{}", i, (i + 1) % period, i == 0 ? " | :nil" : "");
    });
    return format("(L0 where {})", cells);
  };
  return strictly_below(multiples_of(2 * n), multiples_of(n));
}

string projection(size_t n) {
  const string excluded = any_of(n, [](size_t i) { return format("{{k: {{v{0}: int, ..}}, f{0}: int, ..}}", i); });
  return format("select({{k: {{..}}, x: any, ..}} \\ ({}), k) expect {{..}};\n", excluded);
}

string wide(size_t n) {
  const string fields = joined(n, ", ", [](size_t i) { return format("f{}: int", i); });
  const string first_negative = any_of(n, [](size_t i) { return format("{{f{}: *..-1, ..}}", i); });
  const string natural = "{" + joined(n, ", ", [](size_t i) { return format("f{}: 0..*", i); }) + "}";
  return holds("{" + fields + "}", first_negative + " | " + natural) + fails("{" + fields + "}", first_negative);
}

string nested(size_t n) {
  const auto around = [&](std::string_view core) {
    return joined(n, "", [](size_t) { return "{next: "; }) + string(core) + string(n, '}');
  };
  return strictly_below(around("1"), around("int"));
}

string intervals(size_t n) {
  const auto cell = [](size_t i) { return format("{{x: {}..{}, y: {}..*}}", 10 * i, 10 * i + 9, i); };
  return strictly_below(format("{{x: 0..{}, y: {}..*}}", 10 * n - 1, n), any_of(n, cell));
}

string constants(size_t n) {
  const auto constant = [](size_t i) {
    return i % 3 == 0 ? format("{}", i) : i % 3 == 1 ? format(":a{}", i) : format("\"s{}\"", i);
  };
  return strictly_below(any_of(n - 1, constant), any_of(n, [&](size_t i) { return constant(n - 1 - i); }));
}

string trees(size_t n) {
  const auto grammar = [&](std::string_view leaf) {
    const string nodes = any_of(n, [](size_t i) { return format("{{op: :op{}, left: T, right: T}}", i); });
    return format("(mu T. {} | {})", leaf, nodes);
  };
  return strictly_below(grammar("0..*"), grammar("int"));
}

string curried(size_t n) {
  const auto taking = [&](std::string_view argument) {
    return joined(n, "", [&](size_t) { return string(argument) + " -> "; }) + "int";
  };
  return strictly_below(taking("int"), taking("0..9"));
}

// Every way to put n + 1 pigeons into n holes puts two in one. Resolution needs exponentially many steps to see it.
string pigeons(size_t n) {
  const string placements = "{" + joined(n + 1, ", ", [&](size_t i) { return format("p{}: 1..{}", i, n); }) + "}";
  const string collisions = any_of(n, [&](size_t last) {
    return any_of((last + 1) * n,
                  [&](size_t i) { return format("{{p{0}: {2}, p{1}: {2}, ..}}", i / n, last + 1, i % n + 1); });
  });
  return holds(placements, collisions);
}

// Words whose Nth letter is `a`. A deterministic automaton that reads them from the inside has 2^N states.
string automata(size_t n) {
  const auto words = [&](std::string_view end, bool split) {
    const string states = joined(n, " and ", [&](size_t i) {
      if (i + 1 == n) return format("S{} = {{a: W}}", i);
      return split ? format("S{0} = A{0} | B{0} and A{0} = {{a: A{1}}} | {{a: B{1}}} and B{0} = {{b: S{1}}}", i, i + 1)
                   : format("S{0} = {{a: S{1}}} | {{b: S{1}}}", i, i + 1);
    });
    const string last = split ? format(" and A{0} = {{a: {1}}} and B{0} = {{a: {{a: W}} | {{b: W}}}}", n - 1, end) : "";
    return format("(R where R = S0 | {{c: R}} and {}{} and W = {} | {{a: W}} | {{b: W}})", states, last, end);
  };
  return holds(words("int", false), words("int", true)) + holds(words("int", true), words("int", false)) +
         fails(words("int", false), words("0..*", true));
}

// In the second version each rule has an optional field more, and takes operands of two levels.
string grammars(size_t n) {
  const auto version = [&](bool second) {
    const string levels = joined(n, " and ", [&](size_t i) {
      const string operand = second ? format("E{} | E{}", (i + 1) % n, (i + 2) % n) : format("E{}", (i + 1) % n);
      return format("E{0} = {0} | {{left: E{0}, right: {1}{2}}} | {{left: {1}, right: E{3}{2}}}", i, operand,
                    second ? ", note: string?" : "", i / 2);
    });
    return format("(E0 where {})", levels);
  };
  return strictly_below(version(false), version(true));
}

string own_rows(size_t n) {
  const auto members = [&](size_t count, std::string_view payload) {
    return any_of(count, [&](size_t i) { return format("{{v: {}, ..r{}}} & {{k{}: any, ..}}", payload, i, i % 5); });
  };
  return holds(members(n, "1"), members(n, "int")) + fails(members(n, "1"), members(n - 1, "int"));
}

// Each guard says that if one field is an integer, so is the next.
string guards(size_t n) {
  const auto all_but = [&](size_t missing) {
    return "{f0: int, ..} & " + joined(n, " & ", [&](size_t i) {
             return i == missing ? "any" : format("({{f{}: ~int, ..}} | {{f{}: int, ..}})", i, i + 1);
           });
  };
  const string last = format("{{f{}: int, ..}}", n);
  return holds(all_but(n), last) + fails(all_but(n / 2), last);
}

// Each link holds in two ways, and only the first variable's bound tells which. The links come last to first.
string tally_chain(size_t n) {
  const string links = joined(n, ", ", [&](size_t i) {
    return format("{{a: 'x{}, b: int}} <= {{a: ~int, b: any}} | {{a: any, b: 'x{}}}", n - 1 - i, n - i);
  });
  return format("solvable {0}, int <= 'x0 expect true;\nsolvable {0}, int <= 'x0, 'x{1} <= atom expect false;\n", links,
                n);
}

}  // namespace

std::span<const Family> families() {
  static const std::vector<Family> kFamilies{
      {"cube", "a record of N Booleans, covered by its 2^N cases", cube<Spelling::Records>, {8, 12, 16}, 6},
      {"cube-tuples", "the same with tuples", cube<Spelling::Positions>, {8, 12, 16}, 6},
      {"tagged", "unions of N records that a tag tells apart", tagged, {1'000, 10'000, 100'000}, 100},
      {"tagged-tuples", "the same with tuples", tagged_tuples, {1'000, 10'000, 100'000}, 100},
      {"clauses", "whether one of N function clauses is redundant", clauses, {1'000, 10'000}, 100},
      {"overloads", "an intersection of N arrows", overloads, {100, 1'000}, 30},
      {"rings", "lists whose length is a multiple of N", rings<Spelling::Records>, {1'000, 10'000}, 20},
      {"rings-cells", "the same with cells", rings<Spelling::Positions>, {1'000, 10'000}, 20},
      {"projection", "selection through N negated records", projection, {200, 2'000}, 5},
      {"wide", "a record of N fields, split on each", wide, {100, 1'000}, 20},
      {"nested", "records N deep", nested, {200, 2'000}, 50},
      {"intervals", "N adjacent intervals in a field", intervals, {1'000, 10'000}, 100},
      {"constants", "unions of N integers, atoms and strings", constants, {10'000, 100'000}, 300},
      {"trees", "recursive types with N constructors", trees, {100, 1'000}, 10},
      {"curried", "functions of N arguments", curried, {200, 2'000}, 20},
      {"automata", "nondeterministic automata of N and 3N states", automata, {20, 200}, 3},
      {"grammars", "two versions of a grammar with N ambiguous rules", grammars, {20, 200}, 3},
      {"own-rows", "unions of N records, each with a row variable of its own", own_rows, {100, 1'000}, 6},
      {"guards", "an intersection of N unions that overlap", guards, {100, 400}, 10},
      {"tally-chain", "N constraints that each hold in two ways", tally_chain, {20, 200}, 3},
      {"pigeons", "N + 1 pigeons in N holes, which is exponential by nature", pigeons, {5, 7}, 5},
  };
  return kFamilies;
}

string small_relations(size_t count) {
  constexpr std::uint64_t kSeed = 1;
  constexpr size_t kMostNodes = 40;
  const fuzz::Scope scope{.features = fuzz::kCoreFeatures, .queries = {fuzz::QueryKind::Relation}};
  string text;
  for (std::uint64_t stream = 0; count > 0; ++stream) {
    fuzz::SeededChoices choices(kSeed, stream);
    const Query query = fuzz::generate_case(choices, scope).query;
    if (subterms(terms_of(query)).size() > kMostNodes) continue;
    text += print_statements(query);
    --count;
  }
  return text;
}

}  // namespace roworacle::bench
