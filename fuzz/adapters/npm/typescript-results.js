// Reads the syntax trees of TypeScript's results back into terms.

import { ANY, intersection, NONE, RECORDS, union, Unsupported } from "./trees.js";

/** @import {Term} from "./trees.js" */

/** @type {Record<string, Term>} */
const KEYWORDS = {
  NeverKeyword: NONE,
  UnknownKeyword: ANY,
  AnyKeyword: { kind: "dynamic" },
  BigIntKeyword: { kind: "int" },
  NumberKeyword: { kind: "float" },
  StringKeyword: { kind: "string" },
  SymbolKeyword: { kind: "atom" },
  ObjectKeyword: RECORDS,
};

/**
 * @param {any} root
 * @param {import("./typescript.js").Translation} translation
 * @param {typeof import("typescript/ast").SyntaxKind} kinds
 */
export function readType(root, { arrays, objects, atoms, variables }, kinds) {
  /** @type {(literal: any, sign?: string) => Term} */
  function constant(literal, sign = "") {
    if (literal.kind === kinds.PrefixUnaryExpression) return constant(literal.operand, "-");
    if (literal.kind === kinds.StringLiteral) return { kind: "string-literal", value: literal.text };
    if (literal.kind === kinds.BigIntLiteral) return { kind: "int-literal", value: sign + literal.text.slice(0, -1) };
    throw new Unsupported(`the result holds a ${kinds[literal.kind]}`);
  }

  /** @type {(node: any) => Term} */
  function member({ kind, name, postfixToken, parameters, type }) {
    if (kind === kinds.IndexSignature) {
      return objects.readSignature({ prefix: parameters[0].type.head?.text ?? "", type: read(type) });
    }
    // That is the mark, since the label `length` has another key.
    if (name.text === "length") return RECORDS;
    return objects.readProperty({ key: name.text, optional: Boolean(postfixToken), type: read(type) });
  }

  /** @type {(node: any) => Term} */
  function read(node) {
    switch (node.kind) {
      case kinds.ParenthesizedType:
        return read(node.type);
      case kinds.UnionType:
        return union(...node.types.map(read));
      case kinds.IntersectionType:
        return intersection(...node.types.map(read));
      case kinds.LiteralType:
        return constant(node.literal);
      case kinds.TypeQuery:
        return { kind: "atom-literal", value: atoms[Number(node.exprName.text.slice("atom".length))] };
      case kinds.TypeReference:
        return { kind: "variable", name: variables[Number(node.typeName.text.slice("T".length))] };
      case kinds.FunctionType:
        return { kind: "arrow", domain: read(node.parameters[0].type), codomain: read(node.type) };
      case kinds.TypeLiteral:
        return intersection(RECORDS, ...node.members.map(member));
      case kinds.ArrayType:
        return arrays.read({ prefix: [], rest: read(node.elementType) });
      case kinds.TupleType: {
        const prefix = [...node.elements];
        const rest = prefix.at(-1)?.kind === kinds.RestType ? read(prefix.pop().type.elementType) : null;
        return arrays.read({ prefix: prefix.map(read), rest });
      }
      default:
        if (kinds[node.kind] in KEYWORDS) return KEYWORDS[kinds[node.kind]];
        throw new Unsupported(`the result holds a ${kinds[node.kind]}`);
    }
  }

  return read(root);
}
