// The hot loops in SIMD; ../plain documents them and stands in for them. The whole memory belongs to the caller, so
// nothing here may allocate or keep static data (which rules out Math.exp and Math.log: they use tables).
export * from './lattice/rollback';
export * from './linear';
export * from './rollback/convolution';
export * from './rollback/exercise';
