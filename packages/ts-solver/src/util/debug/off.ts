/** What `#debug` gives by default. Bundlers drop the checks that it guards. */
export const DEBUG: boolean = false;
