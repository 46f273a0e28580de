import fc from "fast-check";

const join = (...parts: fc.Arbitrary<string>[]) => fc.tuple(...parts).map((pieces) => pieces.join(""));
const oneOf = (...choices: string[]) => fc.constantFrom(...choices);
const many = (item: fc.Arbitrary<string>, separator = "", maxLength = 4) =>
  fc.array(item, { maxLength }).map((items) => items.join(separator));
const is = (text: string) => fc.constant(text);

const name = oneOf("a", "b_1", "c-d", "é", "名", "var", "in", "if", "true");
const space = oneOf("", " ", " ", "\t", " /* c */ ");
const lineEnd = oneOf("\n", "\n", "\r\n", " # c\n", " // c\r\n", "\n\n");
const number = oneOf("0", "7", "007", "1.5", "1e3", "2E-2", "12345678901234567890");
const operator = oneOf("||", "&&", "==", "!=", "<", "<=", ">", ">=", "+", "-", "*", "/", "%");
const words = oneOf("x", " ", "  ", "\t", "$ ", "% ", "$${", "%%{", "{", "}", "#", "é", "e\u0301", "😀", "~");
const quotedWords = fc.oneof(words, oneOf("\\n", '\\"', "\\\\", "\\u00e9", "\\U0001F600"));
const heredocWords = fc.oneof(words, oneOf("\n", "\n  ", "\n    ", "\r\n  ", '"', "\\", "\u00a0"));

function templateOf(text: fc.Arbitrary<string>, value: fc.Arbitrary<string>) {
  const strip = oneOf("", "", "~");
  const sequence = (sign: string, inside: fc.Arbitrary<string>) =>
    join(is(`${sign}{`), strip, is(" "), inside, is(" "), strip, is("}"));
  const run = many(text);
  const conditional = join(
    sequence("%", is("if true")),
    run,
    sequence("%", is("else")),
    run,
    sequence("%", is("endif")),
  );
  const loop = join(sequence("%", is("for k, v in [1]")), run, sequence("%", is("endfor")));
  return many(
    fc.oneof({ weight: 5, arbitrary: run }, { weight: 2, arbitrary: sequence("$", value) }, conditional, loop),
  );
}

const stringOf = (value: fc.Arbitrary<string>) =>
  fc.oneof(
    join(is('"'), templateOf(quotedWords, value), is('"')),
    join(oneOf("(<<E\n", "(<<-E\n  ", "(<<-E\r\n"), templateOf(heredocWords, value), oneOf("\nE\n)", "\n  E \r\n)")),
  );

const { expression, body } = fc.letrec<{ expression: string; body: string }>((tie) => {
  const inner = tie("expression");
  const step = fc.oneof(oneOf(".a", ".0 ", "[0]", '["k"]', "[*]", ".*.a[0]"), join(is("["), inner, is("]")));
  const entry = join(fc.oneof(name, join(is("("), inner, is(")"))), oneOf(" = ", ": "), inner, oneOf(",", "\n"));
  const item = fc.oneof(
    { maxDepth: 2, depthIdentifier: "body" },
    join(space, is("="), space, inner),
    join(many(oneOf(' "l"', " l", ' "\\u00e9$${"'), "", 2), is(" {"), lineEnd, tie("body"), is("}")),
    join(is(" { a = "), inner, is(" }")),
  );
  return {
    expression: fc.oneof(
      { maxDepth: 2, depthIdentifier: "expression" },
      fc.oneof(number, name, is("null"), is('"text"')),
      stringOf(inner),
      join(name, many(step)),
      join(oneOf("-", "!"), inner),
      join(inner, is(" "), operator, is(" "), inner),
      join(inner, is(" ? "), inner, is(" : "), inner),
      join(oneOf("f(", "p::f(\n"), inner, oneOf(")", ",)", " ...)"), many(step, "", 2)),
      join(is("["), many(inner, ",\n"), space, is("]")),
      join(is("{"), many(entry), is("}")),
      join(is("[for v in "), inner, is(" : "), inner, oneOf("]", " if v]")),
      join(is("{\nfor k, v in "), inner, is(" : k => "), inner, oneOf("}", " ...}", " if v\n}")),
    ),
    body: fc
      .array(join(item, lineEnd), { maxLength: 3 })
      .map((items) => items.map((rest, index) => `item${index}${rest}`).join("")),
  };
});

/** A valid expression. */
export const hclExpression = expression;

/** A valid file. */
export const hclFile = join(oneOf("", "", "\uFEFF"), body);

const debris = oneOf(
  ..."\"{}[]()$%~\\\n\r\t =,.:?*/#<>-!&|;'e0\u00a0“",
  ..."@@${@%{@~}@<<E\n@\nE\n@/*@*/@...@=>@::@for @ in @item0 = 1\n".split("@"),
);

/** Texts from `source` with a few characters deleted, replaced or inserted. Some are still valid. */
export function damaged(source: fc.Arbitrary<string>, insertions: fc.Arbitrary<string> = debris) {
  const edit = fc.tuple(fc.nat(), fc.nat(2), insertions);
  return fc.tuple(source, fc.array(edit, { minLength: 1, maxLength: 2 })).map(([text, edits]) => {
    const characters = [...text];
    for (const [place, length, insertion] of edits)
      characters.splice(place % (characters.length + 1), length, insertion);
    return characters.join("");
  });
}

/** A string or heredoc whose interpolations are all constant. */
export const constantString = stringOf(oneOf('"v"', '" "'));
