import { discountFactor, totalYield } from './curves';
import type { JumpKind, Schedule } from './schedule';
import { holdingsUntil } from './schedule-forward';

export const OPTION_TYPES = ['put', 'call'] as const;
export type OptionType = (typeof OPTION_TYPES)[number];

export const EXERCISE_STYLES = ['european', 'american', 'bermudan'] as const;
export type ExerciseStyle = (typeof EXERCISE_STYLES)[number];

/** Merton's jump-diffusion under the pricing measure. Rates are continuous, and all figures are annual. */
export interface Market extends JumpKind {
  /** r */
  readonly rate: number;
  /** q, the paper's d */
  readonly dividendYield: number;
  /** σ, of the diffusion alone */
  readonly volatility: number;
}

/** An option and the market it is priced in. */
export interface Contract extends Market {
  readonly type: OptionType;
  readonly style: ExerciseStyle;
  readonly spot: number;
  readonly strike: number;
  /** T, the paper's τ, in years */
  readonly expiry: number;
  /** Absent unless something in it affects this contract. */
  readonly schedule?: Schedule;
  /** The spot is a futures price. The yield then equals the rate, and moves with it. */
  readonly futures?: true;
}

/** E[J], the paper's j̄. */
export function meanJump({ meanLogJump, jumpVolatility }: Omit<JumpKind, 'jumpIntensity'>): number {
  return Math.expm1(meanLogJump + jumpVolatility ** 2 / 2);
}

/** α, the drift of ln S between jumps. */
export function logDrift(market: Market): number {
  return market.rate - market.dividendYield - market.jumpIntensity * meanJump(market) - market.volatility ** 2 / 2;
}

/** Whether a kind of jump ever moves the spot: jumps of size zero are none. For a contract's life, see `jumpsBetween`. */
export function hasJumps({ jumpIntensity, meanLogJump, jumpVolatility }: JumpKind): boolean {
  return jumpIntensity > 0 && (meanLogJump !== 0 || jumpVolatility > 0);
}

export function intrinsicValue({ type, spot, strike }: Pick<Contract, 'type' | 'spot' | 'strike'>): number {
  return Math.max(type === 'put' ? strike - spot : spot - strike, 0);
}

/** The bounds of the best of the options that are exercised at one fixed time. */
function scheduledBounds(contract: Contract): { lower: number; upper: number } {
  const { type, style, spot, strike, expiry, schedule } = contract;
  const holdings = holdingsUntil(contract, expiry);
  const allowed = holdings.filter(
    ({ event }, i) => style === 'american' || event?.exercise || i === holdings.length - 1,
  );
  const now = style === 'american' || schedule?.exerciseToday;
  let [lower, upper] = now ? [intrinsicValue(contract), type === 'put' ? strike : spot] : [0, 0];
  for (const { asset, dividends, discount } of allowed) {
    const cash = strike * discount;
    // A spot that cannot cover a dividend pays less of it, so a put may be worth less than parity says.
    lower = Math.max(lower, type === 'put' ? cash * (1 - asset / (cash + dividends)) : asset - dividends - cash);
    upper = Math.max(upper, type === 'put' ? cash : asset);
  }
  // What is received may be worth most where a curve turns.
  const turns = style === 'american' ? (type === 'put' ? schedule?.rate : schedule?.dividendYield) : undefined;
  for (const { time } of turns?.filter((quote) => quote.time < expiry) ?? []) {
    const received =
      type === 'put' ? strike * discountFactor(contract, time) : spot * Math.exp(-totalYield(contract, time));
    upper = Math.max(upper, received);
  }
  return { lower, upper };
}

/** The range that no arbitrage allows for the price, in any model. */
export function arbitrageBounds(contract: Contract): { lower: number; upper: number } {
  if (contract.schedule) return scheduledBounds(contract);
  const { type, style, spot, strike, rate, dividendYield, expiry } = contract;
  const asset = spot * Math.exp(-dividendYield * expiry);
  const cash = strike * Math.exp(-rate * expiry);
  const [received, given] = type === 'put' ? [cash, asset] : [asset, cash];
  const lower = Math.max(received - given, 0);
  if (style === 'european') return { lower, upper: received };
  return {
    lower: Math.max(lower, intrinsicValue(contract)),
    upper: Math.max(received, type === 'put' ? strike : spot),
  };
}
