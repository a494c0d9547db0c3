// The layers of the TypeScript packages, for tools/check-imports.js. Imports of types count like any other.

/**
 * Rules that let each folder of a package import only itself and the layers before its own. The files directly in `src`
 * are the entry points, above all layers, unless one is named after a layer. A folder must be listed to be used.
 */
function layered(name, layers) {
  const src = `^packages/${name}/src/`;
  const anyOf = (folders) => `${src}(?:${folders.join("|")})(?:/|\\.ts$)`;
  const rules = layers.flatMap((layer, index) =>
    layer.map((folder) => ({
      name: "against-the-layers",
      severity: "error",
      from: { path: anyOf([folder]) },
      to: { path: src, pathNot: anyOf([folder, ...layers.slice(0, index).flat()]) },
    })),
  );
  const unlisted = { path: `${src}[^/]+/`, pathNot: anyOf(layers.flat()) };
  return [...rules, { name: "folder-without-a-layer", severity: "error", from: {}, to: unlisted }];
}

const SUBSOLVERS = "^packages/ts-solver/src/subsolvers/";

export default {
  forbidden: [
    ...layered("core-model", [
      ["support"],
      ["program", "platform"],
      ["model"],
      ["reference", "saved"],
      ["language"],
      ["compiler"],
      ["solve"],
    ]),
    ...layered("ts-solver", [["util"], ["graph"], ["state"], ["moves"], ["subsolvers"], ["portfolio"]]),
    ...layered("linear-solver", [["protocol", "programme"], ["highs"], ["caller", "search"]]),
    {
      name: "subsolver-imports-another",
      severity: "error",
      from: { path: `${SUBSOLVERS}([^/]+)/` },
      to: { path: SUBSOLVERS, pathNot: `${SUBSOLVERS}$1/` },
    },
  ],
  options: {
    includeOnly: "^packages/[^/]+/src/",
    tsPreCompilationDeps: true,
  },
};
