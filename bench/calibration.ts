/** Times the calibration of 100 quotes over five expiries, European and then American. */
import { clearSolves, modelPrice } from '../src/pricing/converged/model-price';
import type { ExerciseStyle } from '../src/pricing/model/contract';
import { calibrate, type Quote } from '../src/pricing/fitting/calibration';
import { finish } from '../src/pricing/work';

const DYNAMICS = { volatility: 0.16, jumpIntensity: 0.8, meanLogJump: -0.15, jumpVolatility: 0.12 };
const EXPIRIES = [0.1, 0.25, 0.5, 1, 2];
const STRIKES = Array.from({ length: 20 }, (_, i) => 75 + 2.5 * i);

/** Puts and calls in turn, at the model's prices rounded to the cent. */
function quotesOf(style: ExerciseStyle): Quote[] {
  return EXPIRIES.flatMap((expiry) =>
    STRIKES.map((strike, i) => {
      const type = i % 2 === 0 ? 'put' : 'call';
      const terms = { type, style, spot: 100, strike, rate: 0.04, dividendYield: 0.02, expiry } as const;
      const { price } = finish(modelPrice({ ...terms, ...DYNAMICS }));
      return { ...terms, price: Math.round(100 * price) / 100, weight: 1 };
    }),
  );
}

export function benchCalibration(): void {
  for (const style of ['european', 'american'] as const) {
    const quotes = quotesOf(style);
    clearSolves();
    const start = performance.now();
    const { sigma, lambda, gamma, delta, rmse } = finish(calibrate({ quotes, fixed: {}, convention: 'log' }));
    const seconds = ((performance.now() - start) / 1000).toFixed(2);
    const fitted = [sigma, lambda, gamma, delta].map((value) => value.toFixed(3)).join(', ');
    console.log(`Calibration, ${quotes.length} ${style} quotes: ${seconds} s (${fitted}; RMSE ${rmse.toFixed(4)})`);
  }
}
