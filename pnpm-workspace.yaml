packages:
  - packages/*
  - examples
  - examples/graphviz-backend
onlyBuiltDependencies:
  - esbuild
