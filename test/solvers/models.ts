import fc from "fast-check";
import { ModelBuilder } from "../../solvers/linear-model.js";
import { exactly } from "../support/property.js";

/** A model from named columns, and rows as [{ name: coefficient } or pairs, range]. */
export function model(sense, columns, rows = [], offset = 0) {
  const built = new ModelBuilder(sense);
  built.offset = offset;
  const index = new Map(
    Object.entries(columns).map(([name, options]) => [name, built.column(name, options)]),
  );
  for (const [terms, range] of rows) {
    const pairs = Array.isArray(terms) ? terms : Object.entries(terms);
    built.row(
      "row",
      pairs.map(([name, coefficient]) => [index.get(name), coefficient]),
      range,
    );
  }
  return built;
}

export const binary = (cost) => ({ cost, upper: 1, integer: true });

export function knapsack(profits, weights, capacity) {
  const columns = Object.fromEntries(profits.map((profit, j) => [`x${j}`, binary(profit)]));
  return model("maximize", columns, [[weights.map((weight, j) => [`x${j}`, weight]), { upper: capacity }]]);
}

/** The optimum of a model of bounded integers, or null, by trying every point. */
export function enumerate({ sense, offset, columns, rows }) {
  const points = columns.reduce(
    (partial, { lower, upper }) =>
      partial.flatMap((point) => Array.from({ length: upper - lower + 1 }, (_, k) => [...point, lower + k])),
    [[]],
  );
  const values = points
    .filter((x) =>
      rows.every(({ terms, lower, upper }) => {
        const activity = terms.reduce((sum, [j, a]) => sum + a * x[j], 0);
        return lower <= activity && activity <= upper;
      }),
    )
    .map((x) => columns.reduce((sum, { cost }, j) => sum + cost * x[j], offset));
  return values.length === 0 ? null : Math[sense === "maximize" ? "max" : "min"](...values);
}

const whole = (min, max) => fc.integer({ min, max });

export const integerPrograms = whole(1, 5)
  .chain((n) =>
    fc.tuple(
      fc.constantFrom("maximize", "minimize"),
      exactly(n, fc.tuple(whole(-9, 9), whole(-3, 1), whole(0, 4))),
      fc.array(fc.tuple(exactly(n, whole(-6, 6)), whole(-6, 12), fc.constantFrom(0, 3, Infinity, Infinity)), {
        maxLength: 4,
      }),
    ),
  )
  .map(([sense, columns, rows]) =>
    model(
      sense,
      Object.fromEntries(
        columns.map(([cost, lower, span], j) => [
          `x${j}`,
          { cost, lower, upper: lower + span, integer: true },
        ]),
      ),
      rows.map(([coefficients, upper, span]) => [
        coefficients.map((a, j) => [`x${j}`, a]),
        { lower: upper - span, upper },
      ]),
    ),
  );

const free = { lower: -Infinity };

/** [what it tests, the model, its optimum worked by hand or null if it is infeasible] */
export const WORKED = [
  [
    "a small bound beside a large cost",
    model("minimize", { x: { cost: 1000 }, y: { cost: 1, integer: true } }, [
      [{ x: 1 }, { lower: 0.0009 }],
      [{ x: 1, y: 1 }, { lower: 1 }],
    ]),
    1.9,
  ],
  [
    "a small bound that presolve uncovers",
    model("minimize", { x: { cost: 1000 }, y: { cost: 1, integer: true }, z: { cost: 5000 } }, [
      [{ x: 1, z: 1 }, { lower: 0.0009 }],
      [{ x: 1, y: 1 }, { lower: 1 }],
    ]),
    1.9,
  ],
  [
    "bounds on a binary",
    model("maximize", { x: { ...binary(5), upper: 0 }, y: { ...binary(-1), lower: 1 }, z: binary(1) }, [
      [{ x: 1, y: 1, z: 1 }, { upper: 3 }],
    ]),
    0,
  ],
  [
    "an upper bound that must not free the lower",
    model("minimize", { x: { cost: 1, upper: 5 }, y: { cost: 2 } }, [[{ x: 1, y: 1 }, { lower: -7 }]]),
    0,
  ],
  [
    "no lower bound",
    model("minimize", { x: { ...free, cost: 1, upper: 5 }, y: { cost: 2 } }, [
      [{ x: 1, y: 1 }, { lower: -7 }],
    ]),
    -7,
  ],
  [
    "equal bounds",
    model("maximize", { x: { cost: 1, lower: 2, upper: 2 }, y: { cost: 1 }, z: { cost: 2 } }, [
      [
        { x: 1, y: 1, z: 1 },
        { lower: 5, upper: 5 },
      ],
    ]),
    8,
  ],
  [
    "a column twice in a row",
    model("maximize", { x: { cost: 1 }, y: { cost: 0.1 } }, [
      [
        [
          ["x", 1],
          ["x", 1],
          ["y", 1],
        ],
        { upper: 4 },
      ],
    ]),
    2,
  ],
  [
    "terms that cancel",
    model("maximize", { x: { cost: 1, upper: 3 } }, [
      [
        [
          ["x", 1],
          ["x", -1],
        ],
        { lower: 1 },
      ],
    ]),
    null,
  ],
  ["no columns", model("maximize", {}, [], 3), 3],
  ["no columns and an infeasible row", model("maximize", {}, [[{}, { lower: 1 }]]), null],
  [
    "no rows",
    model("maximize", { x: { cost: 2, upper: 2.5, integer: true }, y: { cost: -1, lower: -1 } }),
    5,
  ],
  ["crossed bounds", model("maximize", { x: { cost: 1, lower: 2, upper: 1 } }), null],
  [
    "names that solvers trip over",
    model(
      "maximize",
      {
        result: { cost: 3 },
        objective: { cost: 2 },
        ["n".repeat(300)]: { cost: 1, upper: 1 },
        "End\n1e3 <= x: *": { cost: -1 },
        e1: {},
        free: {},
      },
      [
        [{ result: 1, objective: 1 }, { upper: 4 }],
        [{ result: 1, objective: -1 }, { upper: 2 }],
      ],
    ),
    12,
  ],
  [
    "a limit on the objective itself",
    model("maximize", { x: { cost: 3, upper: 9 }, y: { cost: 2, upper: 9 } }, [
      [{ x: 3, y: 2 }, { upper: 10 }],
    ]),
    10,
  ],
  [
    "free columns",
    model("minimize", { x: { ...free, cost: 1 }, y: { lower: -9, cost: 1, integer: true } }, [
      [{ x: 1, y: -1 }, { lower: -0.5 }],
      [{ x: 1, y: 3 }, { lower: -9 }],
    ]),
    -4.5,
  ],
  [
    "a relaxation with no integer point",
    model("maximize", { x: binary(1), y: binary(1) }, [
      [
        { x: 2, y: 2 },
        { lower: 1, upper: 1 },
      ],
    ]),
    null,
  ],
  [
    "an infeasible relaxation",
    model("minimize", { x: { cost: 1 }, y: {} }, [
      [{ x: 1, y: -1 }, { lower: 0.9 }],
      [{ x: 1, y: -1 }, { upper: 0.8 }],
    ]),
    null,
  ],
  [
    "0.9 ≤ x − y ≤ 0.8 on integers",
    model("minimize", { x: { cost: 1, integer: true }, y: { integer: true } }, [
      [{ x: 1, y: -1 }, { lower: 0.9 }],
      [{ x: 1, y: -1 }, { upper: 0.8 }],
    ]),
    null,
  ],
  [
    "a big-M row",
    model("minimize", { x: {}, y: binary(100), s: { cost: 1000 } }, [
      [{ x: 1, y: -1e5 }, { upper: 0 }],
      [{ x: 1, s: 1 }, { lower: 1 }],
    ]),
    100,
  ],
];

/** As WORKED, with numbers that only scaling or checking gets right. */
export const DELICATE = [
  ["costs near 1e-9", knapsack([3e-9, 4e-9, 5e-9], [2, 3, 4], 5), 7e-9],
  [
    "a coefficient of 1e-10",
    model("maximize", { x: { cost: 1 }, y: { cost: 1, upper: 1 } }, [[{ x: 1e-10, y: 1 }, { upper: 1 }]]),
    1e10,
  ],
  ["a coefficient of 1e16", knapsack([3, 4, 5], [2e16, 3e16, 4e16], 5e16), 7],
  [
    "values below eight decimals",
    model("maximize", { x: { cost: 1 }, y: { cost: 1 } }, [
      [{ x: 1, y: 2 }, { upper: 3e-10 }],
      [{ x: 2, y: 1 }, { upper: 3e-10 }],
    ]),
    2e-10,
  ],
  ["a gap below the default 1e-4", knapsack([100003, 100002, 100004, 100001], [6, 5, 7, 4], 11), 200005],
  ["a miss by one in ten billion", knapsack([2, 2, 1], [5e9, 5e9 + 1, 4e9], 1e10), 3],
  ["a miss inside the integer tolerance", knapsack([1, 1, 0.1], [0.5, 0.500001, 0.3], 1), 1.1],
];
