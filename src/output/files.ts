import { closeSync, mkdirSync, openSync, renameSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { InputError } from "../input/error.js";

const CHUNK = 2 ** 20;

const WRITE_FAULTS: Readonly<Record<string, string>> = {
  EACCES: "permission denied",
  EEXIST: "a file is in the way",
  ENOTDIR: "a file is in the way",
  EISDIR: "it is a folder",
  ENOSPC: "the disk is full",
  EROFS: "the disk is read-only",
};

/** Turns the system's refusal to write a path into a message. */
export function writing<Value>(path: string, work: () => Value): Value {
  try {
    return work();
  } catch (error) {
    const { code, syscall } = error as NodeJS.ErrnoException;
    throw code && syscall
      ? new InputError(`${path}: cannot be written: ${WRITE_FAULTS[code] ?? code}`)
      : error;
  }
}

/** Replaces a file in one step, so that a kill leaves either the old one or the new. */
export function replaceFile(path: string, content: string | Iterable<string>): void {
  writing(path, () => {
    mkdirSync(dirname(path), { recursive: true });
    const draft = `${path}.part`;
    const descriptor = openSync(draft, "w");
    try {
      let chunk = "";
      for (const piece of typeof content === "string" ? [content] : content) {
        chunk += piece;
        if (chunk.length < CHUNK) continue;
        writeFileSync(descriptor, chunk);
        chunk = "";
      }
      writeFileSync(descriptor, chunk);
    } finally {
      closeSync(descriptor);
    }
    renameSync(draft, path);
  });
}
