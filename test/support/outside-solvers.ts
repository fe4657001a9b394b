import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { lacks } from "./studies.js";

export const lackOutsideSolvers = ["glpsol", "cbc"].some((name) => lacks(name, "--version"));

function run(command, args, answer) {
  const { stdout, status } = spawnSync(command, args, { encoding: "utf8", input: "" });
  if (status !== 0 || /error|bad image|no match|invalid/i.test(stdout.replace(/with 0 errors/, "")))
    throw new Error(stdout);
  return { log: stdout, solution: readFileSync(answer, "utf8") };
}

/** Each gives the optimum of a model file, or null if it is infeasible. */
export const outsideSolvers = {
  glpsol(file) {
    const format = file.endsWith(".lp") ? "--lp" : "--freemps";
    const { log, solution } = run("glpsol", [format, file, "-w", `${file}.out`], `${file}.out`);
    if (/HAS NO (PRIMAL |INTEGER )?FEASIBLE/.test(log)) return null;
    if (!/^c Status:.*OPTIMAL/m.test(solution)) throw new Error(log);
    return Number(/^s .* (\S+)$/m.exec(solution)[1]);
  },
  cbc(file) {
    const { log, solution } = run("cbc", [file, "solve", "solu", `${file}.out`], `${file}.out`);
    if (/^(Integer )?infeasible/i.test(solution)) return null;
    if (!solution.startsWith("Optimal")) throw new Error(log);
    return Number(/objective value (\S+)/.exec(solution)[1]);
  },
};
