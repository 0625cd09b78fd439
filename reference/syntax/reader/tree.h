// The surface tree: a statement as it was written. Names are not resolved, and literals are still text.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>

namespace roworacle::reader {

// A node lives in an arena, and its text is a part of the source. Each shape's comment gives its children.
struct Tree {
  enum class Shape : std::uint8_t {
    // Leaves. A label is a Name or a String.
    Variable,
    Integer,
    Float,
    String,
    Atom,
    Unbounded,
    OpenTail,
    EmptyList,
    KeyDomain,
    // The arguments or parameters of an alias or of `list` and its like, if any. The text is the name alone.
    Name,

    Interval,    // low, high
    Arrow,       // parameters, codomain
    Union,       // members
    Meet,        // the members of a chain of `&` and `\`
    Removed,     // a member that follows `\`
    Complement,  // operand
    Optional,    // operand
    Tuple,       // components, then an OpenTail or a Rest if any; of a term or an element
    Record,  // Fields and Keyed, then an OpenTail, a Rest or a Variable if any; of a term, an element or an expression
    Row,     // likewise, with Lacked among the Fields
    Field,   // label, content
    Keyed,   // a KeyDomain or an element, content
    Rest,    // type
    Lacked,  // label
    Mu,      // Name, body
    Where,   // body, Definitions
    Definition,  // Name or Variable, body

    Cell,    // head, tail
    Graph,   // the arity if it is written, then Pairs
    Pair,    // argument, result
    Tagged,  // element, Variables

    Function,     // annotation, Name, body
    Application,  // function, argument
    With,         // record, Fields
    Selection,    // record, label
    Deletion,     // record, label

    Subtype,      // left, right
    Supertype,    // left, right
    Equivalent,   // left, right
    Disjoint,     // left, right
    Assignable,   // left, right
    Compatible,   // left, right
    Empty,        // term
    Member,       // element, term
    Subst,        // term, Definitions
    Select,       // term, label
    Delete,       // term, label
    Extend,       // term, label, term
    Domain,       // term
    Apply,        // term, terms
    Fetch,        // term, Integer
    Insert,       // term, Integer, term
    Remove,       // term, Integer
    Head,         // term
    Tail,         // term
    Put,          // term, label, term
    Lookup,       // term, KeyDomain
    Simplify,     // term
    Lower,        // term
    Upper,        // term
    Tally,        // relations, then the fixed Variables
    HasSolution,  // likewise
    TypeOf,       // expression
    Typed,        // expression, term
    Eval,         // expression

    // The expectations that are neither a term nor a value.
    True,
    False,
    Undefined,
    IllTyped,
    Stuck,
    Solvable,
    Unsolvable,

    Aliases,  // Definitions
    Val,      // Name, term
    Let,      // Name, expression
  };

  // A node and its later siblings.
  struct Siblings {
    const Tree* node;

    const Tree& operator*() const { return *node; }
    void operator++() { node = node->next; }
    bool operator==(const Siblings&) const = default;
    Siblings begin() const { return *this; }
    static Siblings end() { return {nullptr}; }
  };

  Shape shape;
  std::uint32_t size = 0;
  std::string_view text;
  Tree* first = nullptr;
  Tree* next = nullptr;

  Siblings children() const { return {first}; }
  Siblings children_after_first() const { return {first->next}; }
  const Tree& operator[](std::size_t index) const {
    const Tree* child = first;
    for (; index > 0; --index) child = child->next;
    return *child;
  }
};

using Shape = Tree::Shape;

}  // namespace roworacle::reader
