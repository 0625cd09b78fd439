// json-schema-diff: `left <= right` holds when going from one schema to the other removes no value.
// Booleans stand for the atoms, and null and arrays for the values of no named type.

import jsonSchemaDiff from "json-schema-diff";
import { exactNumber, serve, Unsupported } from "./protocol.js";

/**
 * @param {import("./protocol.js").Term} term
 * @returns {object | boolean}
 */
function schema(term) {
  switch (term.kind) {
    case "none":
      return false;
    case "any":
      return true;
    case "int":
      return { type: "integer" };
    case "float":
      return { type: "number", not: { type: "integer" } };
    case "string":
      return { type: "string" };
    case "atom":
      return { type: "boolean" };
    case "int-literal":
      return schema({ kind: "interval", low: term.value, high: term.value });
    case "interval":
      return {
        type: "integer",
        ...(term.low !== null && { minimum: exactNumber(term.low) }),
        ...(term.high !== null && { maximum: exactNumber(term.high) }),
      };
    case "union":
      return { anyOf: term.members.map(schema) };
    case "intersection":
      return { allOf: term.members.map(schema) };
    case "difference":
      return { allOf: term.members.map(schema).map((member, index) => (index === 0 ? member : { not: member })) };
    case "complement":
      return { not: schema(term.operand) };
    case "record":
      return {
        type: "object",
        properties: Object.fromEntries(term.fields.map((field) => [field.label, schema(field.type)])),
        required: term.fields.filter((field) => !field.optional).map((field) => field.label),
        ...(term.tail === "closed" && { additionalProperties: false }),
      };
    default:
      throw new Unsupported(`no schema for ${term.kind}`);
  }
}

await serve({
  name: "json-schema-diff",
  features: ["intersection", "negation", "int-literals", "intervals", "records", "open-records", "optional-fields"],
  stateless: true,
  translate: (left, right) => JSON.stringify({ sourceSchema: schema(left), destinationSchema: schema(right) }),
  decide: async (native) => !(await jsonSchemaDiff.diffSchemas(JSON.parse(native))).removalsFound,
});
