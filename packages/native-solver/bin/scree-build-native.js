#!/usr/bin/env node
import { build } from "../dist/build.js";

process.exitCode = await build(process.argv.slice(2));
