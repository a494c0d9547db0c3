import { formula, type Predicates, relation } from "./predicate.js";
import { all, any, implies, not, truth } from "./values.js";

const PAIR = ["bool", "bool"] as const;

/** With one more argument, as in `bool_and(a, b, r)`, a relation is reified. */
export const booleans: Predicates = {
  bool_eq: formula(["bool"], "bool", (_, [a]) => truth(a), { symmetric: true, signs: [1] }),
  bool_not: formula(["bool"], "bool", (m, [a]) => truth(not(m, a)), { symmetric: true, signs: [-1] }),
  bool_ne: formula(["bool"], "bool", (m, [a]) => truth(not(m, a)), { symmetric: true, signs: [-1] }),
  bool_and: relation(PAIR, all, { signs: [1, 1] }),
  bool_or: relation(PAIR, any, { signs: [1, 1] }),
  bool_xor: relation(PAIR, (m, [a, b]) => m.neq(a, b)),
  bool_le: relation(PAIR, (m, [a, b]) => implies(m, a, b), { signs: [-1, 1] }),
  bool_lt: relation(PAIR, (m, [a, b]) => all(m, [not(m, a), b]), { signs: [-1, 1] }),
  bool_clause: relation(
    ["bool[]", "bool[]"],
    (m, [positive, negative]) => any(m, positive.concat(negative.map((each) => not(m, each)))),
    { signs: [1, -1] },
  ),
  array_bool_and: relation(["bool[]"], (m, [parts]) => all(m, parts), { signs: [1] }),
  array_bool_or: relation(["bool[]"], (m, [parts]) => any(m, parts), { signs: [1] }),
  array_bool_xor: relation(["bool[]"], (m, [parts]) => m.xor(parts)),
};
