import { z } from "zod";
import { faultAt, quote } from "./error.js";

const TYPE_NAMES: Record<string, string> = {
  number: "a number",
  int: "a whole number",
  string: "text",
  boolean: "true or false",
  array: "a list",
  object: "an object",
};

/** Parses a value, or throws an InputError with the path and the cause of the first fault. */
export function validate<Output>(schema: z.ZodType<Output>, value: unknown): Output {
  // Stopping at the first bad entry keeps a million bad entries from costing a million messages.
  const context = { reportInput: true, abortEarly: true, error: explain };
  const parsed = schema.safeParse(value, context);
  if (parsed.success) return parsed.data;
  // A misspelt field is both unknown and missing, and "unknown" points at the typing error.
  const { issues } = parsed.error;
  const parent = JSON.stringify(issues[0].path.slice(0, -1));
  const issue =
    issues.find(({ code, path }) => code === "unrecognized_keys" && JSON.stringify(path) === parent) ??
    issues[0];
  throw faultAt(
    issue.code === "unrecognized_keys" ? [...issue.path, issue.keys[0]] : issue.path,
    issue.message,
  );
}

function explain(issue: z.core.$ZodRawIssue): string | undefined {
  const given = quote(issue.input);
  if (issue.input === undefined && issue.code !== "custom") return "is missing";
  switch (issue.code) {
    case "invalid_type":
      if (typeof issue.input === "number" && !Number.isFinite(issue.input))
        return `must be a finite number, not ${given}`;
      return `must be ${TYPE_NAMES[issue.expected] ?? issue.expected}, not ${given}`;
    case "too_small":
      if (issue.minimum === 0)
        return `must ${issue.inclusive ? "not be negative" : "be positive"}, but is ${given}`;
      return `must be ${issue.inclusive ? "at least" : "above"} ${issue.minimum}, but is ${given}`;
    case "too_big":
      return `must be ${issue.inclusive ? "at most" : "below"} ${issue.maximum}, but is ${given}`;
    case "invalid_value":
      return `must be ${issue.values.map(quote).join(" or ")}, not ${given}`;
    case "unrecognized_keys": {
      const known = issue.inst instanceof z.ZodObject ? Object.keys(issue.inst.shape) : [];
      return known.length > 0 ? `unknown field; the fields here are ${known.join(", ")}` : "unknown field";
    }
    case "invalid_union": {
      const { discriminator, options } = issue as { discriminator?: string; options?: unknown[] };
      if (!discriminator || !options) return undefined;
      const kind = (issue.input as Record<string, unknown>)[discriminator];
      const choices = options.map(quote).join(" or ");
      return kind === undefined ? `is missing; it is ${choices}` : `must be ${choices}, not ${quote(kind)}`;
    }
    default:
      return undefined;
  }
}
