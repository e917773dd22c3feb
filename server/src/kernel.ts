// What the build also compiles to WebAssembly, with all that it reaches. docs/architecture.md has the rules.
export { unentailedClause } from './circuit/checks/entailment';
export { isDecomposable } from './circuit/checks/scopes';
export { rootValues } from './circuit/field';
export { factored } from './circuit/steps/merge/factor';
export { withEqualsShared } from './circuit/steps/merge/equal-functions';
export { withGroupsShared } from './circuit/steps/merge/share-groups';
export { Decomposer } from './compiler/decomposition/decomposer';
export { Construction } from './compiler/diagram/construction';
export { withoutRepeats } from './compiler/preprocess/normalise';
export { settle } from './compiler/preprocess/settle';
export { Sparsifier } from './compiler/preprocess/sparsify';
export { Search } from './compiler/search/search';
export { plainCandidates } from './formula/gates/detect';
export { Cdcl } from './sat/cdcl';
