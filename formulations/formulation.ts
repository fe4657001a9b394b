import type { z } from "zod";
import type { LinearModel, Sense } from "../solvers/linear-model.js";
import type { Method } from "./method.js";
import type { Random } from "./numeric/random.js";

export type { Sense };

export interface Violation {
  /** The paper's equation number, or a name where the paper gives none. */
  readonly constraint: string;
  /** The place and the amount. */
  readonly message: string;
}

export interface Evaluation {
  /** May be infinite, where the problem's own formula is. */
  readonly objective: number;
  readonly violations: readonly Violation[];
}

/** Named figures of an allocation: one number, or one for each user, relay or class. */
export type Metrics = Readonly<Record<string, number | null | readonly number[]>>;

/** A linear model whose optimum is the problem's, or bounds it until `refine` has nothing to add. */
export interface Linearisation<Allocation> {
  readonly model: LinearModel;
  decode(values: Float64Array): Allocation;
  /** A tighter model, exact at this allocation. Absent where the model is exact already. */
  refine?(allocation: Allocation): Linearisation<Allocation>;
  /** Objectives that differ do so by at least this much, and a proof must tell them apart. */
  readonly objectiveStep?: number;
  /** What the columns and rows mean, for the head of an exported file. */
  readonly legend?: readonly string[];
}

export interface Enumeration<Allocation> {
  readonly count: number;
  /** Candidates, feasible or not, that include an optimum if there is one. */
  allocations(): Iterable<Allocation>;
}

export const SIZES = ["tiny", "small", "paper"] as const;
export type Size = (typeof SIZES)[number];

export interface Generator<Instance, Parameters = Record<string, unknown>> {
  /** Each parameter has a description, and a default unless the sizes give one. */
  readonly parameters: z.ZodObject;
  readonly sizes: Readonly<Record<Size, Partial<Parameters>>>;
  /** Settings under which the tour shows something worth seeing. */
  readonly tour?: Partial<Parameters>;
  generate(parameters: Parameters, random: Random): Instance;
}

/** One allocation problem. `Input` is an instance as users write it, before defaults are filled in. */
export interface Formulation<Instance = unknown, Allocation = unknown, Input = unknown> {
  readonly name: string;
  readonly title: string;
  /** The publication. */
  readonly source: string;
  readonly sense: Sense;
  /** What the objective measures, with its unit. */
  readonly objective: string;
  readonly schema: z.ZodType<Instance, Input>;
  /** The shape of an allocation: lengths, index ranges and finite numbers. Constraints are for `evaluate`. */
  allocationSchema(instance: Instance): z.ZodType<Allocation>;
  readonly generator: Generator<Instance>;
  /** The instance's size in a few words. */
  describe(instance: Instance): string;
  /** The judge, written from the paper's equations. It shares no logic with any method or model. */
  evaluate(instance: Instance, allocation: Allocation): Evaluation;
  metrics?(instance: Instance, allocation: Allocation): Metrics;
  /** Replaces (bound − objective) / |bound| where that ratio has no meaning. */
  gap?(instance: Instance, objective: number, bound: number): number;
  /** Quick bounds on the optimum that come with no allocation, by name. */
  bounds?(instance: Instance): Readonly<Record<string, number>>;
  /** Gives the problem `glpk`, `highs`, `jslp`, `exact` and export. Throws Declined where there is no model. */
  linearise?(instance: Instance): Linearisation<Allocation>;
  /** Gives the problem `exhaustive`. */
  enumerate?(instance: Instance): Enumeration<Allocation>;
  /** The problem's own methods. One named `exact` replaces the default, which is `highs`. */
  readonly methods: readonly Method<Instance, Allocation>[];
}
