// The last step, after the minifier, which knows only the language as it is specified.
import babel, { type NodePath, type PluginObj, type types } from "@babel/core";
import { escapeBytes } from "./code-page.js";
import { t } from "./program.js";

/** Without it, `text[text.length - 1]` throws if the text is empty. */
const BEFORE_THE_START = "String.prototype[-1] = ArrayBufferView.prototype[-1] = void 0;";

/** Rewrites ES5 where Espruino would run it differently. */
export function avoidQuirks(): PluginObj {
  return {
    visitor: {
      Program(path) {
        hoist(path, path.node.body);
        path.node.body.unshift(babel.template.statement.ast(BEFORE_THE_START));
      },
      CallExpression(path) {
        // Babel locks a class's prototype this way, and Espruino would erase it.
        const [target, key] = path.node.arguments;
        if (!t.matchesPattern(path.node.callee, "Object.defineProperty")) return;
        if (t.isStringLiteral(key, { value: "prototype" })) path.replaceWith(target);
      },
      Function: (path) => hoist(path, (path.node.body as types.BlockStatement).body),
      AssignmentExpression: { exit: readTargetFirst },
      SwitchStatement: { exit: moveDefaultLast },
      NumericLiteral: { exit: writeExactly },
      StringLiteral({ node }) {
        const raw = `"${escapeBytes(node.value.replace(/["\\]/g, "\\$&"))}"`;
        node.extra = { raw, rawValue: node.value };
      },
    },
  };
}

/** A function or a `var` exists only once its declaration has run. */
function hoist({ scope }: NodePath, body: types.Statement[]): void {
  const early = Object.values(scope.bindings).filter((binding) => {
    const { kind, path, referencePaths, constantViolations } = binding;
    if (kind !== "var") return false;
    const block = path.parentPath?.parentPath?.node as types.Node;
    const isBlock = t.isBlock(block) || t.isForStatement(block) || t.isSwitchCase(block);
    const isAfter = ({ node }: NodePath): boolean =>
      node === path.node ||
      (isBlock && (node.start ?? 0) >= (path.node.end ?? 0) && (node.end ?? 0) <= (block.end ?? 0));
    return ![...referencePaths, ...constantViolations].every(isAfter);
  });
  const functions = body.filter((statement) => t.isFunctionDeclaration(statement));
  const others = body.filter((statement) => !t.isFunctionDeclaration(statement));
  const names = early.map(({ identifier }) => t.variableDeclarator(t.identifier(identifier.name)));
  const declaration = names.length > 0 ? [t.variableDeclaration("var", names)] : [];
  body.splice(0, body.length, ...declaration, ...functions, ...others);
}

/** In `a += f()`, Espruino reads `a` after the call. */
function readTargetFirst({ node }: NodePath<types.AssignmentExpression>): void {
  let acts = false;
  t.traverseFast(node.right, (inner) => {
    acts ||=
      t.isCallExpression(inner) || t.isAssignmentExpression(inner) || t.isUpdateExpression(inner);
  });
  if (node.operator === "=" || !acts || !isPlace(node.left)) return;
  const operator = node.operator.slice(0, -1) as types.BinaryExpression["operator"];
  node.right = t.binaryExpression(operator, t.cloneNode(node.left as types.Expression), node.right);
  node.operator = "=";
}

/** Whether evaluating it twice does no harm. */
function isPlace(node: types.Node): boolean {
  if (t.isMemberExpression(node)) return isPlace(node.object) && isPlace(node.property);
  return t.isIdentifier(node) || t.isThisExpression(node) || t.isLiteral(node);
}

/** No case may follow the default. Those that it falls into, or out of, get their own copies. */
function moveDefaultLast({ node }: NodePath<types.SwitchStatement>): void {
  const at = node.cases.findIndex(({ test }) => !test);
  if (at < 0 || at === node.cases.length - 1) return;
  const [{ consequent }] = node.cases.splice(at, 1);
  const onward = [...consequent, ...node.cases.slice(at).flatMap((next) => next.consequent)];
  node.cases[at - 1]?.consequent.push(...consequent.map((statement) => t.cloneNode(statement)));
  node.cases[node.cases.length - 1].consequent.push(t.breakStatement());
  node.cases.push(
    t.switchCase(
      null,
      onward.map((statement) => t.cloneNode(statement)),
    ),
  );
}

/** Espruino parses a fraction or an exponent inexactly, but divides whole numbers exactly. */
function writeExactly(path: NodePath<types.NumericLiteral>): void {
  const { value } = path.node;
  if (Number.isSafeInteger(value)) {
    path.node.extra = { raw: `${value}`, rawValue: value };
    return;
  }
  if (path.key === "key" || Number.isInteger(value)) return;
  for (const base of [10, 2]) {
    for (let scale = base; scale < 2 ** 63; scale *= base) {
      const units = Math.round(value * scale);
      if (!Number.isSafeInteger(units) || units / scale !== value) continue;
      const [top, bottom] = [units, scale].map((whole) =>
        Object.assign(t.numericLiteral(whole), {
          extra: { raw: `${BigInt(whole)}`, rawValue: whole },
        }),
      );
      path.replaceWith(t.binaryExpression("/", top, bottom));
      return;
    }
  }
}
