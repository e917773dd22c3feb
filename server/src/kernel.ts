// What the build also compiles to WebAssembly, with all that it reaches. docs/architecture.md has the rules.
export { Search } from './compiler/search/search';
export { Cdcl } from './sat/cdcl';
