// Shared code knows the server's nodes by the DOM's types, so the compiler alone would let it use
// a member that TreeNode lacks. This follows that code from the server's and the command's files.
import assert from "node:assert/strict";
import { join, relative, sep } from "node:path";
import { test } from "node:test";
import ts from "typescript";
import { root } from "../../support/node.mjs";

const SOURCE = join(root, "src");
const TREE = join(SOURCE, "server/page/tree.ts");
const pathOf = (node) => relative(SOURCE, node.getSourceFile().fileName).replaceAll(sep, "/");

/** Uses that cannot fail on a server, as `file member`. */
const HARMLESS = [
  // With no active element, nothing has the focus to be given back.
  "dom/place.ts activeElement",
  "dom/place.ts focus",
  // A server has no shadow roots.
  "features/auto/segmenter.ts host",
  // These are of the global document, which a server lacks.
  "loading/alarm.ts addEventListener",
  "loading/alarm.ts visibilityState",
];

/** `edit` may change the text of any source file. */
function compile(edit = (_, text) => text) {
  const { config } = ts.readConfigFile(join(root, "tsconfig.json"), ts.sys.readFile);
  const { options, fileNames } = ts.parseJsonConfigFileContent(config, ts.sys, root);
  const host = ts.createCompilerHost(options, true);
  host.readFile = (file) =>
    edit(relative(SOURCE, file).replaceAll(sep, "/"), ts.sys.readFile(file));
  return ts.createProgram(fileNames, options, host);
}

/** The top-level declaration that holds a node. */
const statementOf = (node) =>
  ts.findAncestor(node, ({ parent }) => parent && ts.isSourceFile(parent));

const isMemberName = (name) =>
  ts.isPropertyAccessExpression(name.parent) && name.parent.name === name;

/** Every node of the server's and the command's files, and of each declaration that they lead to. */
function* reachableNodes(program) {
  const checker = program.getTypeChecker();
  const files = program
    .getSourceFiles()
    .filter((file) => /^(server|site|cli)\//.test(pathOf(file)));
  const statements = new Set(files.flatMap((file) => file.statements));
  function* walk(node) {
    if (ts.isImportDeclaration(node) || ts.isInterfaceDeclaration(node)) return;
    if (ts.isTypeNode(node) && !ts.isExpressionWithTypeArguments(node)) return;
    yield node;
    if (ts.isIdentifier(node) && !isMemberName(node)) follow(node);
    const children = [];
    node.forEachChild((child) => void children.push(child));
    for (const child of children) yield* walk(child);
  }
  function follow(name) {
    let symbol = checker.getShorthandAssignmentValueSymbol(name.parent);
    symbol ??= checker.getSymbolAtLocation(name);
    if (symbol?.flags & ts.SymbolFlags.Alias) symbol = checker.getAliasedSymbol(symbol);
    const declaration = symbol?.valueDeclaration;
    if (!declaration || pathOf(declaration).startsWith("..")) return;
    const whole = ts.isSourceFile(declaration)
      ? declaration.statements
      : [statementOf(declaration)];
    for (const statement of whole) statements.add(statement);
  }
  // The set grows while it is read.
  for (const statement of statements) yield* walk(statement);
}

/** What a node reads a member from, and the member's name or an expression for it. */
function accessOf(node) {
  if (ts.isPropertyAccessExpression(node)) return [node.expression, node.name.text];
  if (ts.isElementAccessExpression(node)) return [node.expression, node.argumentExpression];
  if (ts.isBindingElement(node) && ts.isObjectBindingPattern(node.parent))
    return [node.parent, (node.propertyName ?? node.name).text];
  return [];
}

/** Each use of a member of a DOM node that TreeNode does not have, as `file member`. */
function missingMembers(program) {
  const checker = program.getTypeChecker();
  const { statements } = program.getSourceFile(TREE);
  const [treeNode, attribute] = ["TreeNode", "Attribute"].map((wanted) =>
    checker.getTypeAtLocation(statements.find(({ name }) => name?.text === wanted)),
  );
  const alternatives = (type) => (type.isUnion() ? type.types : [type]);
  const lacks = (name) => (type) => {
    const declarations = type.getProperty("nodeType") && type.getProperty(name)?.declarations;
    const isOfDom = declarations?.some((each) => /lib\.dom\./.test(each.getSourceFile().fileName));
    return isOfDom && !(type.symbol?.name === "Attr" ? attribute : treeNode).getProperty(name);
  };
  const missing = new Set();
  for (const node of reachableNodes(program)) {
    const [holder, key] = accessOf(node);
    if (!key) continue;
    const names =
      typeof key === "string"
        ? [key]
        : alternatives(checker.getTypeAtLocation(key)).flatMap((type) =>
            type.isStringLiteral() ? type.value : [],
          );
    const types = alternatives(checker.getApparentType(checker.getTypeAtLocation(holder)));
    for (const name of names) if (types.some(lacks(name))) missing.add(`${pathOf(node)} ${name}`);
  }
  return [...missing].sort();
}

test("the server's nodes have every member that the code which runs there uses", () => {
  assert.deepEqual(missingMembers(compile()), HARMLESS);
});

test("a member that is taken away, or one that shared code starts to use, is found", () => {
  const edits = {
    "server/page/tree.ts": (text) => text.replace(/^ {2}(closest|prepend)\(/gm, "  gone_$1("),
    "dom/nodes.ts": (text) =>
      `${text.replace("if (value === null)", "const { classList } = element;\n$&")}
      export const onlyInBrowsers = (element: Element) => element.shadowRoot;`,
  };
  const missing = missingMembers(compile((path, text) => edits[path]?.(text) ?? text));
  const expected = [
    "dom/renderer.ts closest",
    "dom/write-content.ts prepend",
    "dom/nodes.ts classList",
  ];
  for (const use of expected) assert.ok(missing.includes(use), use);
  assert.ok(!missing.includes("dom/nodes.ts shadowRoot"));
});
