// A position is a place in an element (the top, a field, a component, a result), known by the tests that the enclosing
// terms put to whatever stands there. They see nothing else of it. So of two elements, one that passes every test that
// the other passes can take the other's place in any witness, and a position keeps only elements that none matches.
#pragma once

#include <limits>
#include <optional>
#include <variant>
#include <vector>

#include "reference/enumeration/circuit.h"
#include "reference/syntax/element.h"

namespace roworacle::reference {

struct Position;
struct Production;

// An element, and the tests of its position that it passes.
struct Specimen {
  Bits passed;
  ElementPtr element;
};

// Of a tuple, or of a cell, whose head has the index 0.
struct Component {
  // The index of one that comes after all the others.
  static constexpr std::size_t kFurther = std::numeric_limits<std::size_t>::max();

  std::size_t index;
  ElementPtr value;
};

// A value under a key that no leaf lists. No leaf sees more of that key than its domain, if it has one.
struct SpareKey {
  std::optional<KeyDomain> domain;
  ElementPtr value;
};

// What one choice adds to an element: nothing, a field, a key, a pair, a component or a tag.
using Piece = std::variant<std::monostate, Entry, SpareKey, Pair, Component, Variable>;

// An element is inside a leaf when each of its pieces lets it be, and outside as soon as one does not. `passed` holds
// the inside leaves that this piece leaves standing, and the outside leaves that it settles.
struct Choice {
  Bits passed;
  Piece piece;
};

// One of the independent decisions that make an element, as the choices that no other matches.
using Coordinate = std::vector<Choice>;

// A field, the spare keys of a domain, a component, the arguments or the results, as the enclosing position sees them.
struct Part {
  // The leaf with this wire puts that test to the part.
  struct Link {
    std::size_t leaf;
    Test test;
    std::size_t wire_of_test = 0;
  };

  Sort sort;
  Label label;
  std::vector<Link> links;
  // Of the spare keys.
  std::optional<KeyDomain> domain;
  Position* position = nullptr;
};

// All records, all cells, the functions of one arity, or the tuples of one length.
struct Outline {
  const Production* production;
  // The arity or the length.
  std::size_t size = 0;
  // It has longer tuples too.
  bool may_be_longer = false;
};

// The elements of an outline at one position.
struct Shape {
  Outline outline;
  // The leaves passed before any piece is chosen.
  Bits start;
  // No element of the shape passes a test outside these.
  Bits hope;
  // Made when first needed.
  std::optional<std::vector<Part>> parts;
  // The sum of the parts' versions when elements were last built from them.
  std::optional<std::uint64_t> built_from;
};

struct Position {
  static constexpr int kEveryDepth = std::numeric_limits<int>::max();

  Position(std::span<const Test> tests, Kind kind, Allowance& allowance)
      : kind(std::move(kind)), circuit(tests, allowance) {}

  // Whether a specimen passes every test, so that no other is needed.
  bool has_perfect_specimen() const { return !kept.empty() && kept.front().passed.includes(circuit.tests()); }

  Kind kind;
  Circuit circuit;
  // A coordinate for each variable among the leaves.
  std::vector<Coordinate> tags;
  std::vector<Shape> shapes;

  // Invariant: each element of the kind that is no deeper than `depth` is matched by one that is kept.
  std::vector<Specimen> kept;
  int depth = 0;
  // How many specimens were ever kept.
  std::uint64_t version = 0;
  // The last round that came here.
  std::uint64_t round = 0;
};

}  // namespace roworacle::reference
