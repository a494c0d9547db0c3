import { serve } from "./search/serve.js";

// Not awaited, because bundlers make workers into classic scripts, which cannot await at the top.
void serve();
