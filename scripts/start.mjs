// `npm start` gives the tour; `npm start -- ARGUMENTS` is the allocbench command.
if (process.argv.length === 2) process.argv.push("compare");
await import("../dist/src/cli/main.js");
