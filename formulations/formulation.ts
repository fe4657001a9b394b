import type { z } from "zod";
import type { LinearModel, Sense } from "../solvers/linear-model.js";
import type { Claim } from "./claim.js";
import type { PaperFigure } from "./figures/figure.js";
import type { Importers } from "./importers.js";
import type { Certificate, Method } from "./method.js";
import type { Random } from "./numeric/random.js";
import type { Simulator } from "./simulator.js";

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

/** A feasible allocation, and prices that rule out variables which no better one can use. */
export interface Guide<Allocation> {
  readonly allocation: Allocation;
  readonly objective: number;
  readonly certificate?: Certificate;
}

/** One step on the way down from the optimum to a heuristic: what `method` reaches on `instance`. */
export interface Rung<Instance> {
  readonly step: string;
  readonly instance: Instance;
  readonly method: string;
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
  readonly parameters: z.ZodObject & z.ZodType<Parameters>;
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
  /** With their units, the metrics that a report draws against a swept parameter. */
  readonly metricLabels?: Readonly<Record<string, string>>;
  /** The metrics that deserve a column in the table of `compare`. */
  columns?(instance: Instance): readonly string[];
  /** What an allocator is shown, where that is not the truth on which it is scored. */
  observe?(instance: Instance): Instance | undefined;
  /** The steps by which the named heuristic falls from the optimum, each adding one of its stages. */
  ladder?(instance: Instance, method: string): readonly Rung<Instance>[] | undefined;
  /** A reason that a user can check by hand, if there is one. Asked only after a proof of infeasibility. */
  whyInfeasible?(instance: Instance): string | undefined;
  /** The bound that multipliers prove, written apart from the search that finds them. */
  readonly certificate?: {
    schema(instance: Instance): z.ZodType<Certificate>;
    bound(instance: Instance, certificate: Certificate): number;
  };
  /** Replaces (bound − objective) / |bound| where that ratio has no meaning. */
  gap?(instance: Instance, objective: number, bound: number): number;
  /** Quick bounds on the optimum that come with no allocation, by name. */
  bounds?(instance: Instance): Readonly<Record<string, number>>;
  /** Gives the problem `glpk`, `highs`, `jslp`, `exact` and export. Throws Declined where there is no model. */
  linearise?(instance: Instance, guide?: Guide<Allocation>): Linearisation<Allocation>;
  /** Gives the problem `exhaustive`. */
  enumerate?(instance: Instance): Enumeration<Allocation>;
  /** What the paper says of the problem and its methods, in a form that `verify` can test. */
  readonly claims?: readonly Claim[];
  /** The paper's result figures, as studies. */
  readonly figures?: readonly PaperFigure[];
  readonly importers?: Importers;
  /** A system in which the problem arises frame after frame, with any method as its scheduler. */
  readonly simulator?: Simulator<Instance, Allocation>;
  /** The problem's own methods. One named `exact` replaces the default: `lagrangian`, then HiGHS. */
  readonly methods: readonly Method<Instance, Allocation>[];
}
