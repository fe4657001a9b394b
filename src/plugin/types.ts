import type { z } from "zod";
import type { Claim } from "../../formulations/claim.js";
import type { Evaluation, Linearisation, Metrics, Sense, Size } from "../../formulations/formulation.js";
import type { Random } from "../../formulations/numeric/random.js";
import type { Method } from "../methods.js";

interface Declared {
  readonly summary?: string;
  /** Whether its `bound` and `proved` are believed without a certificate. */
  readonly trusted?: boolean;
  /** Changing it makes a study compute the method's rows again. */
  readonly version?: string | number;
}

/** A method written in JavaScript or TypeScript. It runs in a process of its own. */
export interface PluginMethod<Name extends string = string> extends Method<Name>, Declared {
  readonly problem: Name;
  /** Lets it be named as "name:key=value". */
  readonly parameters?: z.ZodObject;
}

/** A program that reads an instance on each line, and answers each with a line. */
export interface ExternalMethod extends Declared {
  readonly name: string;
  /** Every problem, if not given. */
  readonly problem?: string;
  /** The program and its arguments. It starts in the plug-in's folder, with no shell. */
  readonly command: readonly string[];
  /** Seconds that it may take to start, on top of the first instance's time limit. */
  readonly startup?: number;
}

/** A problem of your own. `linearise` gives it `exact`, the three back ends and `export`. */
export interface Formulation<Instance = unknown, Allocation = unknown, Parameters = unknown> {
  readonly name: string;
  readonly sense: Sense;
  /** An instance's fields, apart from `problem` and `version`. */
  readonly schema: z.ZodObject & z.ZodType<Instance>;
  readonly generator: {
    readonly parameters: z.ZodObject & z.ZodType<Parameters>;
    readonly sizes?: Readonly<Partial<Record<Size, Partial<Parameters>>>>;
    generate(parameters: Parameters, random: Random): Instance;
  };
  /** The judge. Write it from the equations, and let it share no logic with the model or a method. */
  evaluate(instance: Instance, allocation: Allocation): Evaluation;
  linearise?(instance: Instance): Linearisation<Allocation>;
  /** Lengths and index ranges. Without it, `evaluate` may be given any JSON value. */
  allocationSchema?(instance: Instance): z.ZodType<Allocation>;
  readonly title?: string;
  readonly source?: string;
  /** What the objective measures, with its unit. */
  readonly objective?: string;
  describe?(instance: Instance): string;
  metrics?(instance: Instance, allocation: Allocation): Metrics;
  /** Candidates that include an optimum, for `exhaustive`. */
  enumerate?(instance: Instance): { readonly count: number; allocations(): Iterable<Allocation> };
}

/** What a plug-in exports, by name or as its default. */
export interface Plugin {
  readonly methods?: readonly (PluginMethod | ExternalMethod)[];
  readonly formulations?: readonly Formulation[];
  readonly claims?: readonly Claim[];
}

/** Returns its argument, with the types of instances and parameters worked out from the schemas. */
export function defineFormulation<Instance, Allocation, Parameters>(
  formulation: Formulation<Instance, Allocation, Parameters>,
): Formulation<Instance, Allocation, Parameters> {
  return formulation;
}
