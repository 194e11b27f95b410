export { europeanGreek as equivalentGreek } from './greeks';
