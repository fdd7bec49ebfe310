// Vitest leaves installed packages to Node. Those of this workspace are linked, so it has to be told.
export default { test: { include: ["under-vitest.ts"], server: { deps: { external: [/\/packages\/\w+\/dist\//] } } } };
