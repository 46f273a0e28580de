import type { BinaryOperator, Unary } from "../ast.js";
import { add, compareNumbers, divide, equalNumbers, modulo, multiply, negate, subtract } from "./arithmetic.js";
import { asBool, asNumber, convert } from "./convert.js";
import { isNumeric } from "./number.js";
import { findUnknown } from "./ordering.js";
import { describeValue, sameType, typeOf, unify } from "./types.js";
import { isUnknown, type Maybe, type Unknown } from "./unknown.js";
import { Mapping, Sequence, ValueError, type Numeric, type Value } from "./value.js";

type NumericOperator = Exclude<BinaryOperator, "||" | "&&" | "==" | "!=">;

const NUMERIC_OPERATORS: Record<NumericOperator, (left: Numeric, right: Numeric) => Value> = {
  "+": add,
  "-": subtract,
  "*": multiply,
  "/": divide,
  "%": modulo,
  "<": (left, right) => compareNumbers(left, right) < 0,
  ">": (left, right) => compareNumbers(left, right) > 0,
  "<=": (left, right) => compareNumbers(left, right) < 0 || equalNumbers(left, right),
  ">=": (left, right) => compareNumbers(left, right) > 0 || equalNumbers(left, right),
};

function operandOf<T>(value: Value, read: (known: Value) => T): Maybe<T> {
  return isUnknown(value) ? value.derived() : read(value);
}

export function applyUnary(operator: Unary["operator"], operand: Value): Value {
  if (isUnknown(operand)) return operand.derived();
  return operator === "-" ? negate(asNumber(operand)) : !asBool(operand);
}

export function applyBinary(operator: BinaryOperator, left: Value, right: Value): Value {
  if (operator === "==") return equal(left, right);
  if (operator === "!=") return applyUnary("!", equal(left, right));
  if (operator === "&&" || operator === "||") {
    const decisive = operator === "||";
    const operands = [operandOf(left, asBool), operandOf(right, asBool)];
    return operands.includes(decisive) ? decisive : (operands.find(isUnknown) ?? !decisive);
  }
  const first = operandOf(left, asNumber);
  const second = operandOf(right, asNumber);
  if (isUnknown(first)) return first;
  return isUnknown(second) ? second : NUMERIC_OPERATORS[operator](first, second);
}

/** HCL's `==`, which converts nothing: `1` is not `"1"`, and a tuple is never a list. */
export function equal(left: Value, right: Value): Maybe<boolean> {
  if (isUnknown(left)) return couldEqual(left, right);
  if (isUnknown(right)) return couldEqual(right, left);
  if (isNumeric(left) && isNumeric(right)) return equalNumbers(left, right);
  if (left instanceof Sequence && right instanceof Sequence) {
    if (left.kind !== right.kind || !sameType(left.element, right.element)) return false;
    const unsettled = left.kind === "set" ? (findUnknown(left) ?? findUnknown(right)) : undefined;
    if (unsettled) return unsettled.derived();
    return left.items.length === right.items.length && allEqual(left.items.entries(), (index) => right.items[index]);
  }
  if (left instanceof Mapping && right instanceof Mapping) {
    if (left.kind !== right.kind || !sameType(left.element, right.element)) return false;
    return left.entries.size === right.entries.size && allEqual(left.entries, (key) => right.entries.get(key));
  }
  return left === right;
}

/** The known ends of a partly known string can rule a match out, but never in. */
function couldEqual(unknown: Unknown, other: Value): Maybe<false> {
  if (unknown.parts.length === 0 || isUnknown(other)) return unknown.derived();
  const fits = typeof other === "string" && other.startsWith(unknown.prefix) && other.endsWith(unknown.suffix);
  return fits && unknown.derived();
}

function allEqual<Key>(members: Iterable<[Key, Value]>, counterpart: (key: Key) => Value | undefined): Maybe<boolean> {
  let verdict: Maybe<boolean> = true;
  for (const [key, member] of members) {
    const other = counterpart(key);
    const same = other !== undefined && equal(member, other);
    if (same === false) return false;
    if (verdict === true) verdict = same;
  }
  return verdict;
}

/** The result of a conditional: the chosen value, converted to the type that it has in common with the other. */
export function chooseBranch(chosen: Value, other: Value): Value {
  if (chosen === null || other === null || isUnknown(chosen) || isUnknown(other)) return chosen;
  if (typeof chosen === "string" && typeof other === "string") return chosen;
  const common = unify([typeOf(chosen), typeOf(other)]);
  if (common !== undefined) return convert(chosen, common);
  const [first, second] = [describeValue(chosen), describeValue(other)];
  const conflict = first === second ? "their elements have none" : `one is ${first} and the other is ${second}`;
  throw new ValueError(`The two results of a conditional need a common type, but ${conflict}.`);
}
