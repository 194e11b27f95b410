// The hot loops in SIMD; ../plain documents them and stands in for them. The whole memory belongs to the caller, so
// nothing here may allocate or keep static data (which rules out Math.exp and Math.log: they use tables).
export * from './lattice/rollback';
export * from './linear';
export * from './pide/call';
export * from './pide/jump-integral';
export * from './pide/sweep';
export * from './schedule/convolution';
export * from './schedule/exercise';
