// node tools/dist/check-includes.js FOLDER
import { includeFaults } from "./includes.js";

const folder = process.argv[2];
const faults = includeFaults(folder);
for (const fault of faults) console.error(`${folder}: ${fault}`);
if (faults.length > 0) process.exitCode = 1;
