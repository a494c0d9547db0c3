// Fills dist/ at the root, for an install from git.
import { join } from "node:path";
import { writeDist } from "./all-in-one.js";
import { run, scratchFolder } from "./commands.js";
import { pack } from "./pack.js";
import { localBinaries } from "./platforms.js";
import { ROOT, writeManifest } from "./workspace.js";

const project = scratchFolder();
writeManifest(project, { private: true });
const tarballs = Object.values(pack(scratchFolder(), localBinaries()));
run(project, ["npm", "install", "--no-bin-links", "--no-package-lock", "--prefer-offline", ...tarballs]);
writeDist(join(ROOT, "dist"), project);
