// The protocol's loop, and the search for the peer's package. See docs/protocol.md.

import { existsSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join, resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { access, nodes, Unsupported } from "./trees.js";

/**
 * @import {Element, Query, Term} from "./trees.js"
 * @typedef {boolean | Term | null} Answer
 * @typedef {{cmd: string, id: number, query: Query, witness?: Element, expected?: Answer}} Request
 */

/**
 * One query in the peer's syntax. Any method may throw Unsupported.
 * @typedef {object} Translation
 * @property {string} native
 * @property {() => string} script A whole program that shows the peer's answer.
 * @property {(answer: Answer) => string} answer
 * @property {(element: Element) => string} value
 */

/**
 * @template {Translation} T
 * @typedef {object} Connection
 * @property {(translation: T) => Promise<{answer: Answer, native_answer?: string}>} ask Asks the peer exactly `native`.
 * @property {() => void} [close]
 */

/**
 * @template {Translation} T
 * @typedef {object} Adapter
 * @property {string} name The name of the peer's package.
 * @property {Query["kind"][]} queries Not `empty`: these peers have only `t <= none`, which the harness then sends.
 * @property {string[]} features
 * @property {string[]} defaultFeatures With `subtype`, all that a campaign draws unless the user asks for more.
 * @property {boolean} stateless
 * @property {new (query: Query, terms: Term[]) => T} Translation Its encoding must suit all the nodes in `terms`.
 * @property {(load: (specifier: string) => Promise<any>) => Promise<Connection<T>>} connect
 */

const HERE = dirname(fileURLToPath(import.meta.url));

/** @param {string} path */
const readJson = (path) => JSON.parse(readFileSync(path, "utf8"));

/** @param {unknown} error */
const firstLine = (error) => (error instanceof Error ? error.message : String(error)).split("\n")[0];

/**
 * The manifest of the package that an import in the folder would find.
 * @type {(name: string, folder: string) => string | null}
 */
function findManifest(name, folder) {
  const manifest = join(folder, "node_modules", name, "package.json");
  if (existsSync(manifest)) return manifest;
  return dirname(folder) === folder ? null : findManifest(name, dirname(folder));
}

/** @type {<T extends Translation>(adapter: Adapter<T>, query: Query, further?: unknown) => T} */
function translate({ Translation }, query, further) {
  const operands = query.kind === "select" || query.kind === "fetch" ? access(query) : Object.values(query);
  return new Translation(query, nodes([operands, further]));
}

/**
 * Throws unless each kind of query gets an answer of the right sort. A wrong answer is for the campaign to find.
 * @type {<T extends Translation>(adapter: Adapter<T>, connection: Connection<T>) => Promise<void>}
 */
async function probe(adapter, connection) {
  /** @type {Term} */
  const term = { kind: "string" };
  /** @type {Term} */
  const record = { kind: "record", fields: [{ label: "a", optional: false, type: term }], tail: "open" };
  /** @type {Term} */
  const tuple = { kind: "tuple", components: [term], tail: "closed" };
  /** @type {Record<string, object>} */
  const operators = { simplify: { term }, select: { record, label: "a" }, fetch: { tuple, index: 0 } };
  for (const kind of adapter.queries) {
    const query = /** @type {Query} */ ({ kind, ...(operators[kind] ?? { left: term, right: term }) });
    const { answer } = await connection.ask(translate(adapter, query));
    if (typeof answer !== (kind in operators ? "object" : "boolean")) throw new Error(`${kind} gave ${answer}`);
  }
}

/**
 * Connects to the first installation that has the interface. So a project's own TypeScript 5 hides no usable one.
 * @type {<T extends Translation>(adapter: Adapter<T>, args: string[]) => Promise<Connection<T> & {version: string}>}
 */
async function start(adapter, args) {
  const { name } = adapter;
  if (args.length > 1 || !args.every(existsSync)) {
    throw new Error(`the only argument is a folder from which ${name} resolves, but it was given: ${args.join(" ")}`);
  }
  const folders = args.length === 1 ? [resolve(args[0])] : [process.cwd(), HERE];
  const refusals = [];
  for (const manifest of new Set(folders.map((folder) => findManifest(name, folder)))) {
    if (manifest === null) continue;
    let version, connection;
    try {
      ({ version } = readJson(manifest));
      const require = createRequire(manifest);
      connection = await adapter.connect((specifier) => import(pathToFileURL(require.resolve(specifier)).href));
      await probe(adapter, connection);
      return { ...connection, version };
    } catch (error) {
      connection?.close?.();
      const peer = `${name} ${version ?? "of no known version"} in ${dirname(manifest)}`;
      refusals.push(`${peer} lacks the interface that this adapter knows (${firstLine(error)})`);
    }
  }
  const problem = refusals.join("; ") || `${name} is not installed in ${folders.join(" or ")}`;
  const pinned = `${name}@${readJson(join(HERE, "package.json")).dependencies[name]}`;
  throw new Error(`${problem}. Name a folder whose node_modules has it, such as ${pinned}, as the adapter's argument`);
}

/** @type {(print: () => string | undefined) => string | undefined} */
function ifExact(print) {
  try {
    return print();
  } catch (error) {
    if (error instanceof Unsupported || error instanceof RangeError) return undefined;
    throw error;
  }
}

/**
 * The parts of a bug report.
 * @type {<T extends Translation>(adapter: Adapter<T>, request: Request, translation: T) => object}
 */
function print(adapter, { query, witness, expected }, translation) {
  return {
    script: translation.script(),
    witness: witness && ifExact(() => translation.value(witness)),
    expected: ifExact(() => {
      if (expected === undefined) return undefined;
      // A term that needs another encoding than the query's cannot be set beside it.
      const wider = translate(adapter, query, expected);
      return wider.native === translation.native ? wider.answer(expected) : undefined;
    }),
  };
}

/** @type {<T extends Translation>(adapter: Adapter<T>, connection: Connection<T>, request: Request) => Promise<object>} */
async function respond(adapter, connection, request) {
  const { cmd, id, query } = request;
  let native;
  try {
    const translation = translate(adapter, query);
    native = translation.native;
    if (cmd === "describe") return { id, native };
    if (cmd === "print") return { id, native, ...print(adapter, request, translation) };
    const { answer, native_answer = translation.answer(answer) } = await connection.ask(translation);
    return { id, native, answer, native_answer };
  } catch (error) {
    if (error instanceof Unsupported) return { id, native, unsupported: error.message };
    if (error instanceof RangeError && native === undefined) return { id, unknown: "it is too large to translate" };
    return { id, native, error: String(error) };
  }
}

/** Only a line feed ends a request, whereas `readline` may also split at a line separator inside a string. */
async function* requests() {
  let pending = "";
  for await (const chunk of process.stdin.setEncoding("utf8")) {
    const lines = chunk.split("\n");
    lines[0] = pending + lines[0];
    pending = lines.pop();
    for (const line of lines) yield /** @type {Request} */ (JSON.parse(line));
  }
  if (pending) yield /** @type {Request} */ (JSON.parse(pending));
}

/**
 * Starts the peer on the program's arguments, and answers until the input ends.
 * @type {<T extends Translation>(adapter: Adapter<T>) => Promise<void>}
 */
export async function serve(adapter) {
  let connection;
  try {
    connection = await start(adapter, process.argv.slice(2));
  } catch (error) {
    console.log(JSON.stringify({ error: firstLine(error) }));
    process.exitCode = 2;
    return;
  }
  const { name, queries, features, defaultFeatures, stateless } = adapter;
  const options = { campaign_defaults: ["subtype", ...defaultFeatures], stateless, describes: true, prints: true };
  const greeting = { name, version: connection.version, queries, features, ...options };
  for await (const request of requests()) {
    console.log(JSON.stringify(request.cmd === "start" ? greeting : await respond(adapter, connection, request)));
  }
  connection.close?.();
}
