import { existsSync, readFileSync } from "node:fs";
import { InputError, readProblem } from "@scree/problems";
import { readBestKnown } from "../files/best-known.js";
import { type Instance, type InstanceSet, select } from "../files/instance.js";
import { measureSets } from "../files/measure.js";
import { type Suite, UsageError } from "../suite.js";

/** A missing file is a failure to report, not a reason to skip its set. */
function isUnreadable({ path }: Instance): boolean {
  if (!existsSync(path)) return false;
  try {
    readProblem(readFileSync(path), { fileName: path });
    return false;
  } catch (error) {
    if (error instanceof InputError) return true;
    throw error;
  }
}

function isSupported({ name, format, instances }: InstanceSet): boolean {
  if (format !== undefined || !instances.every(isUnreadable)) return true;
  console.log(`${name}: skipped, because Scree reads none of its files`);
  return false;
}

/** Gaps to the best known values on a folder of instances. */
export const files: Suite = {
  takesFolder: true,
  run(settings) {
    const { folder, best, only } = settings;
    if (folder === undefined) throw new UsageError("the suite files needs a folder");
    const sets = readBestKnown(folder, best);
    return measureSets(select(sets, only).filter(isSupported), settings);
  },
};
