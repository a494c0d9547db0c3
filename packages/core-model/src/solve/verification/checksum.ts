// Engines check no index, so they may run only what the compiler made. A solve never shows its program to anyone.
// `compileModel` does, for tests, so it records a checksum, which is compared wherever that program comes back. This
// finds damage, not forgery.

import type { Program } from "../../program.js";

const checksums = new WeakMap<Program, number>();
/** By their nodes, which a copy with another start shares. */
const originals = new WeakMap<object, Program>();

/** Each step is reversible, so a change to any one word changes the result. */
function mix(sum: number, word: number): number {
  const product = Math.imul(sum ^ word, 0x9e3779b1);
  return product ^ (product >>> 15);
}

function checksum(value: unknown, from = 0): number {
  if (typeof value !== "object" || value === null) return checksum(Float64Array.of(Number(value)), from);
  let sum = from;
  if (value instanceof Int32Array || value instanceof Float64Array) {
    const words = new Int32Array(value.buffer, value.byteOffset, value.byteLength / 4);
    for (let i = 0; i < words.length; i++) sum = mix(sum, words[i]);
    return mix(mix(sum, value.length), value.BYTES_PER_ELEMENT);
  }
  const parts = Object.values(value);
  for (const part of parts) sum = checksum(part, sum);
  return mix(sum, parts.length);
}

export function recordChecksum(program: Program): void {
  if (checksums.has(program)) return;
  checksums.set(program, checksum(program));
  originals.set(program.nodes, program);
}

/** Throws if a program with a recorded checksum has changed. Any other costs one look-up. */
export function verifyChecksum(program: Program): void {
  const expected = checksums.get(program);
  if (expected !== undefined && expected !== checksum(program))
    throw new TypeError("the program is damaged: it has changed since it was compiled");
}

/** Throws unless a program is one that `compileModel` gave, or a copy of it with a `start` of the same length. */
export function checkCompiledProgram(program: Program): void {
  const original = originals.get(program?.nodes);
  if (!original) throw new TypeError("the program is damaged: the compiler did not make it");
  verifyChecksum(original);
  const { start } = program;
  const fits = start instanceof Float64Array && start.length === original.start.length;
  const keys = Object.keys({ ...original, ...program }) as (keyof Program)[];
  const other = keys.find((key) => (key === "start" ? !fits : !(key in original) || program[key] !== original[key]));
  if (other) throw new TypeError(`the program is damaged: its field "${other}" is not the compiler's`);
}
