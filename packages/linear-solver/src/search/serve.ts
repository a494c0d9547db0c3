import { platform } from "@scree/core-model/backend";
import { loadHighs } from "../highs/load.js";
import type { Command, Load, Report } from "../protocol.js";
import { LinearSearch } from "./search.js";
import { Turns } from "./turns.js";

/** Milliseconds of work after which most of what is hot in HiGHS has been optimised. */
const WARM_AFTER = 1000;

/** What a worker runs. After a failure it is of no more use, as WebAssembly that has aborted stays broken. */
export async function serve(): Promise<void> {
  const line = (platform.workers as NonNullable<typeof platform.workers>).parent<Report, Command>();
  let doing = "HiGHS did not load";
  try {
    const load = (await line.next()) as Load;
    const instances = await loadHighs(load);
    line.send({ kind: "loaded", module: instances.module });
    doing = "the linear solver crashed";
    for (let cold = !load.module; ; ) {
      const command = await line.next();
      if (command.kind !== "open") continue;
      const turns = new Turns(line, load.doorbell);
      const search = new LinearSearch(command, instances, turns, cold);
      while (await turns.next()) if (!search.step()) turns.end();
      cold &&= turns.now < WARM_AFTER;
      line.send({ kind: "closed" });
    }
  } catch (error) {
    line.send({ kind: "failed", message: `${doing}: ${error instanceof Error ? error.message : String(error)}` });
  }
}
