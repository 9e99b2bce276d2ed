import type { NodePath, types } from "@babel/core";
import { memberOf, type Program, t } from "./program.js";

/** Points uses of what Espruino lacks, or gets wrong, at the polyfills. */
export function replaceBuiltIns(program: Program): void {
  const polyfill = (name: string): types.Identifier =>
    t.identifier(program.polyfills.get(name) as string);
  const call = (name: string, args: types.CallExpression["arguments"]): types.CallExpression =>
    t.callExpression(polyfill(name), args);
  /** A polyfill may call the function that it stands in for. */
  const isWithin = (path: NodePath, name: string): boolean =>
    !!path.findParent(
      ({ node }) => t.isFunctionDeclaration(node) && node.id?.name === program.polyfills.get(name),
    );

  program.traverse({
    "MemberExpression|OptionalMemberExpression"(path) {
      const { object } = path.node as types.MemberExpression;
      const member = memberOf(path.node);
      if (member?.name === "charCodeAt" && !program.isPolyfill(path.node)) member.name = "unitAt";
      if (!member || !t.isIdentifier(object) || path.scope.getBinding(object.name)) return;
      const name = `${object.name}$${member.name}`;
      if (program.polyfills.has(name) && !isWithin(path, name)) path.replaceWith(polyfill(name));
    },
    CallExpression(path) {
      // Freezing is for Moddable's sake.
      const [object] = path.node.arguments;
      if (t.matchesPattern(path.node.callee, "Object.freeze")) path.replaceWith(object);
    },
    BinaryExpression(path) {
      const { operator, left, right } = path.node;
      if (operator !== "**") return;
      if (t.isNumericLiteral(left) && t.isNumericLiteral(right)) {
        path.replaceWith(t.valueToNode(left.value ** right.value));
      } else path.replaceWith(call("Math$pow", [left as types.Expression, right]));
    },
    UnaryExpression(path) {
      const { operator, argument } = path.node;
      if (operator !== "+" || !t.isCallExpression(argument)) return;
      const { callee } = argument;
      if (!t.isMemberExpression(callee) || memberOf(callee)?.name !== "toFixed") return;
      path.replaceWith(call("toDecimals", [callee.object, ...argument.arguments]));
    },
    AssignmentExpression(path) {
      const { operator, left, right } = path.node;
      if (operator !== "=" || !t.isMemberExpression(left) || t.isThisExpression(left.object))
        return;
      if (memberOf(left)?.name !== "length" || isWithin(path, "setLength")) return;
      path.replaceWith(call("setLength", [left.object, right]));
    },
    Class({ node, scope }) {
      const name = t.isIdentifier(node.superClass) ? node.superClass.name : "";
      if (name.endsWith("Error") && !scope.getBinding(name))
        node.superClass = polyfill("ErrorBase");
    },
    SpreadElement({ node, parent }) {
      // It is lowered to `concat`, which spreads neither strings nor typed arrays.
      if (!t.isObjectExpression(parent)) node.argument = call("Array$from", [node.argument]);
    },
    Identifier(path) {
      const { name } = path.node;
      if (name === "RangeError" && path.isReferencedIdentifier() && !path.scope.getBinding(name)) {
        path.node.name = "Error";
      }
    },
  });
}
