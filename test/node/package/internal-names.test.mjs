// The build shortens some property names. These tests prove that nothing outside src/ sees them.
import assert from "node:assert/strict";
import { join, relative } from "node:path";
import { test } from "node:test";
import ts from "typescript";
import { INTERNAL_NAMES } from "../../../scripts/build/internal-names.mjs";
import { root } from "../../support/node.mjs";

const src = join(root, "src");
const { config } = ts.readConfigFile(join(root, "tsconfig.json"), ts.sys.readFile);
const { options, fileNames } = ts.parseJsonConfigFileContent(config, ts.sys, root);
const entries = fileNames.filter((file) => file.includes("/src/entries/"));
const program = ts.createProgram(entries, options);
const checker = program.getTypeChecker();

const isOurs = (node) => !relative(src, node.getSourceFile().fileName).startsWith("..");
const sources = program.getSourceFiles().filter(isOurs);

const membersOf = (type) => (type.isUnion() ? type.types : [type]);

/** Whether src/ alone declares that property, so that every use of it is shortened alike. */
function isOurProperty(type, name) {
  const declarations = membersOf(type).flatMap(
    (member) => checker.getApparentType(member).getProperty(name)?.declarations ?? [],
  );
  return declarations.length > 0 && declarations.every(isOurs);
}

/** Whether a node names a property in a way that shortening would break. */
function wouldBreak(node) {
  const { parent, text } = node;
  const onType = (holder) => !isOurProperty(checker.getTypeAtLocation(holder), text);
  if (ts.isStringLiteral(node)) {
    return (
      ts.isElementAccessExpression(parent) || parent.operatorToken?.kind === ts.SyntaxKind.InKeyword
    );
  }
  if ((parent.propertyName ?? parent.name) !== node || parent.dotDotDotToken) return false;
  if (ts.isPropertyAccessExpression(parent)) return onType(parent.expression);
  if (ts.isObjectBindingPattern(parent.parent)) return onType(parent.parent);
  if (!ts.isObjectLiteralExpression(parent.parent)) return false;
  const wanted = checker.getContextualType(parent.parent);
  const isOpen = (type) => type.getStringIndexType() || type.getProperty(text);
  return !!wanted && membersOf(wanted).some(isOpen) && !isOurProperty(wanted, text);
}

function unsafeUses(names) {
  const found = [];
  const visit = (node) => {
    const isName = ts.isIdentifier(node) || ts.isStringLiteral(node);
    if (isName && names.includes(node.text) && wouldBreak(node))
      found.push(`${node.text} in ${relative(root, node.getSourceFile().fileName)}`);
    ts.forEachChild(node, visit);
  };
  sources.forEach(visit);
  return found;
}

/** Every property that can be reached from what the package exports. */
function publicNames() {
  const { exports } = ts.readConfigFile(join(root, "package.json"), ts.sys.readFile).config;
  const types = new Set();
  const add = (symbol) => types.add(checker.getTypeOfSymbol(symbol));
  for (const { types: file } of Object.values(exports).filter((entry) => entry.types)) {
    const source = join(src, file.replace("./dist/types/", "").replace(".d.ts", ".ts"));
    const module = checker.getSymbolAtLocation(program.getSourceFile(source));
    for (const symbol of checker.getExportsOfModule(module)) {
      add(symbol);
      types.add(checker.getDeclaredTypeOfSymbol(symbol));
    }
  }
  const names = new Set();
  for (const type of types) {
    const isLibrary = type.symbol?.declarations && !type.symbol.declarations.some(isOurs);
    for (const inner of [...(type.types ?? []), ...(type.resolvedTypeArguments ?? [])])
      types.add(inner);
    if (isLibrary) continue;
    for (const signature of [...type.getCallSignatures(), ...type.getConstructSignatures()]) {
      signature.parameters.forEach(add);
      types.add(signature.getReturnType());
    }
    for (const property of type.getProperties()) {
      const [declaration] = property.declarations ?? [];
      if (!declaration || !isOurs(declaration)) continue;
      const isPrivate = ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.Private;
      if (isPrivate || property.name.startsWith("#")) continue;
      names.add(property.name);
      add(property);
    }
  }
  return names;
}

test("no shortened name is used on another's object, on plain data or as a string", () => {
  assert.notDeepEqual(unsafeUses(["textContent"]), []);
  assert.deepEqual(unsafeUses(INTERNAL_NAMES), []);
});

test("no shortened name is public", () => {
  const names = publicNames();
  assert.ok(names.has("keyPrefix"));
  assert.deepEqual(
    INTERNAL_NAMES.filter((name) => names.has(name)),
    [],
  );
});
