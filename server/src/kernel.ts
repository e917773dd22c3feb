// What the build also compiles to WebAssembly, with all that it reaches. docs/architecture.md has the rules.
export { unentailedClause } from './circuit/checks/entailment.kernel';
export { isDecomposable } from './circuit/checks/scopes.kernel';
export { rootValues } from './circuit/field.kernel';
export { rootDensity } from './circuit/queries/limb-count.kernel';
export { factored } from './circuit/steps/merge/factor.kernel';
export { withEqualsShared } from './circuit/steps/merge/equal-functions.kernel';
export { withGroupsShared } from './circuit/steps/merge/share-groups.kernel';
export { padded } from './circuit/steps/smooth.kernel';
export { Decomposer } from './compiler/decomposition/decomposer.kernel';
export { Construction } from './compiler/diagram/construction.kernel';
export { withoutRepeats } from './compiler/preprocess/normalise.kernel';
export { settle } from './compiler/preprocess/settle.kernel';
export { Sparsifier } from './compiler/preprocess/sparsify.kernel';
export { Search } from './compiler/search/search.kernel';
export { plainCandidates } from './formula/gates/detect.kernel';
export { Cdcl } from './sat/cdcl.kernel';
