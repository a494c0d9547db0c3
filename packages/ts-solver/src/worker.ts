import { serveSearches } from "@scree/core-model/backend";
import { Search } from "./portfolio/search.js";

// Not awaited, because bundlers make workers into classic scripts, which cannot await at the top.
void serveSearches((program, settings) => new Search(program, settings));
