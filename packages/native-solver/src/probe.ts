import type { Host, Probe, Program } from "@scree/core-model/backend";
import { loadAddon, unpack } from "./addon.js";
import { checkMove } from "./check-move.js";
import { encodeProgram } from "./encode.js";

export function createProbe(program: Program, seed: number, host?: Host): Probe {
  const { words, chunks } = encodeProgram(program);
  const probe = new (loadAddon().Probe)(words, chunks, seed, host);
  return {
    propose: () => probe.propose(),
    pendingMove: () => probe.pendingMove(),
    replay(given) {
      if (probe.pendingMove().length > 1) throw new TypeError("a move is pending: commit it or roll it back first");
      const move = Float64Array.from(given);
      checkMove(program, unpack(probe.read(), program).assignment, move);
      probe.replay(move);
    },
    commit: () => probe.commit(),
    rollback: () => probe.rollback(),
    breakTie: (variable) => probe.breakTie(variable),
    read: () => unpack(probe.read(), program),
    values: () => probe.values(),
  };
}
