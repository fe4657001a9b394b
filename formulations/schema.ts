// The pieces that every problem's schemas are made of.
import { z } from "zod";

/** Products and ratios of numbers in this range neither overflow nor vanish. */
export const SMALLEST = 1e-50;
export const LARGEST = 1e50;

export const positive = z.number().positive({ abort: true }).min(SMALLEST).max(LARGEST);
export const nonNegative = z
  .number()
  .min(0)
  .max(LARGEST)
  .refine((value) => value <= 0 || value >= SMALLEST, `must be 0 or at least ${SMALLEST}`);

export const version = z
  .literal(1, { error: "must be the number 1, the only format version that this release reads" })
  .optional()
  .describe("format version");

/**
 * An array whose length is checked before its entries are, so that an oversize one is refused at once. The
 * entries are checked but not copied, which saves half the time on a million users, so they take no defaults.
 */
export function list<Entry extends z.ZodType>(
  entry: Entry,
  least: number,
  most: number,
): z.ZodType<z.output<Entry>[], readonly z.input<Entry>[]> {
  const sized = z.custom<z.input<Entry>[]>().superRefine((value, context) => {
    if (!Array.isArray(value) || (value.length >= least && value.length <= most)) return;
    const range = value.length < least ? `must have at least ${least}` : `the limit is ${most}`;
    context.addIssue(`has length ${value.length}, but ${least === most ? `must have ${most}` : range}`);
  });
  const array = z.array(entry);
  const compiled = z.compile(array);
  const shallow = (value: unknown): z.output<Entry>[] | typeof z.INVALID =>
    z.validate(compiled, value) ? ((value as z.output<Entry>[]).slice() as z.output<Entry>[]) : z.INVALID;
  return sized.pipe(z.withParser(array, shallow));
}
