// The hot loops in SIMD; ../plain documents them and stands in for them. The whole memory belongs to the caller, so
// nothing here may allocate or keep static data (which rules out Math.exp and Math.log: they use tables).
export * from './lattice';
export * from './pide';
export * from './pide-jumps';
export * from './pide-step';
