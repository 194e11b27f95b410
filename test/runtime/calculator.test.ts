import { createAddIn } from '../../src/functions';
import { priceTask } from '../../src/tasks/validation/tasks';
import * as engine from '../../src/tasks/dispatch';
import { ActivityLog, LOG_LENGTH } from '../../src/runtime/activity-log';
import { Calculator } from '../../src/runtime/calculator';
import { FakeWorker } from '../support/fake-worker';
import { PAPER_PRICES, PAPER_PUT, putArguments } from '../support/paper-market';

const EUROPEAN = [[expect.closeTo(PAPER_PRICES.lattice.european, 4)]];
const LONG = { n: 50_000, style: 'american' };
const spots = (count) => Array.from({ length: count }, (_, i) => [30 + i / 100]);

function start(count = 2, onBatch?) {
  const workers = [];
  const create = () => workers[workers.push(new FakeWorker(onBatch)) - 1];
  const addIn = createAddIn({ count, create });
  return {
    addIn,
    workers,
    put: (changes = {}) => addIn.evaluate({ name: 'JDPUT', args: putArguments(changes) }, 'Sheet1!A1'),
  };
}

async function until(condition) {
  while (!condition()) await new Promise(setImmediate);
}

/** Counts the computations that have begun and not ended. */
function watchRunning() {
  const perform = engine.perform;
  const running = { count: 0 };
  jest.spyOn(engine, 'perform').mockImplementation(function* (task) {
    running.count++;
    try {
      return yield* perform(task);
    } finally {
      running.count--;
    }
  });
  return running;
}

/** Formulas arrive together only within one slice of time, which a busy machine could otherwise end between them. */
const stopClock = () => jest.spyOn(performance, 'now').mockReturnValue(0);

afterEach(() => {
  jest.restoreAllMocks();
  jest.useRealTimers();
});

test('formulas that arrive together share a batch, and identical ones are computed once', async () => {
  stopClock();
  const { addIn, workers, put } = start(1);
  const results = await Promise.all([40, 40, 41, 40].map((S) => put({ S }).result));
  expect(results[3]).toEqual(EUROPEAN);
  expect(workers[0].batches.flat()).toHaveLength(2);
  await put().result;
  expect(addIn.activity.snapshot()).toMatchObject({
    computed: 2,
    cacheHits: 1,
    pending: 0,
    workers: 1,
    kernels: 'simd',
  });
});

test('a lone quick price stays on this thread, and a long one or several go to a worker', async () => {
  stopClock();
  const worker = new FakeWorker();
  const addIn = createAddIn({ count: 1, create: () => worker as never, keptOperations: 2e7 });
  const put = (changes = {}) => addIn.evaluate({ name: 'JDPUT', args: putArguments(changes) }).result;
  await until(() => addIn.activity.snapshot().kernels);
  expect(await put()).toEqual(EUROPEAN);
  expect(worker.batches).toEqual([]);
  await Promise.all([put({ S: 41 }), put({ S: 42 })]);
  await put({ n: 1500, style: 'american' });
  expect(worker.batches.map((tasks) => tasks.length)).toEqual([2, 1]);
});

test('a large grid uses every worker, and a quick formula does not wait for it', async () => {
  const { addIn, workers, put } = start(3);
  const grid = put({ S: spots(3000), style: 'american' });
  await until(() => workers.every(({ batches }) => batches.length > 0));
  expect(await put({ K: 40.000001 }).result).toEqual(EUROPEAN);
  expect(addIn.activity.snapshot().pending).toBeGreaterThan(2500);
  grid.cancel();
});

test('a quick formula does not wait even for long prices that fill every worker', async () => {
  const { addIn, workers, put } = start(1);
  const long = put({ ...LONG, S: spots(5) });
  await until(() => workers[0].batches.length === 2);
  expect(await put().result).toEqual(EUROPEAN);
  expect(addIn.activity.snapshot().pending).toBe(5);
  long.cancel();
});

test('cells that share a converged solve go to one worker', async () => {
  const { workers, put } = start(2);
  await put({ S: spots(30), sigma: [[0.2, 0.25, 0.3, 0.35]], n: null, style: 'american' }).result;
  const volatilities = workers.map(({ batches }) => [
    ...new Set(batches.flat().flatMap((block) => [...block.columns.sigma])),
  ]);
  expect(volatilities.flat().sort()).toEqual([0.2, 0.25, 0.3, 0.35]);
});

test('cancelling stops a long price in the middle, but only once no formula wants it', async () => {
  const running = watchRunning();
  const { addIn, put } = start();
  const [first, second] = [put(LONG), put(LONG)];
  await until(() => running.count === 1);
  first.cancel();
  await put().result;
  expect([running.count, addIn.activity.snapshot().pending]).toEqual([1, 1]);
  second.cancel();
  await until(() => running.count === 0);
  expect(await second.result).toMatchObject([[{ code: '#N/A' }]]);
  expect(addIn.activity.snapshot()).toMatchObject({ pending: 0, computed: 1 });
});

test('a formula still gets the price that it shared with a cancelled one, or asks for anew', async () => {
  const { workers, put } = start();
  const [first, second] = [put(), put()];
  await until(() => workers[0].batches.length > 0);
  first.cancel();
  expect(await second.result).toEqual(EUROPEAN);

  const changes = { n: 3000, style: 'american' };
  const abandoned = put(changes);
  await until(() => workers[0].batches.length > 1);
  abandoned.cancel();
  expect(await put(changes).result).toEqual([[expect.closeTo(PAPER_PRICES.model.american, 2)]]);
});

test('a worker that crashes is replaced, and its work done again', async () => {
  let crashes = 1;
  const { addIn, workers, put } = start(1, (worker) => crashes-- > 0 && worker.crash());
  expect(await put().result).toEqual(EUROPEAN);
  expect([workers.length, addIn.activity.snapshot().workers]).toEqual([2, 1]);
});

test('so is one that dies without a word', async () => {
  jest.useFakeTimers({ doNotFake: ['setImmediate', 'performance'] });
  let deaths = 1;
  const { workers, put } = start(1, (worker) => deaths-- > 0 && worker.terminate());
  const { result } = put();
  await until(() => !workers[0].alive);
  jest.advanceTimersByTime(30_000);
  expect(await result).toEqual(EUROPEAN);
});

test('a task that kills every worker fails alone', async () => {
  const poisoned = (tasks) => tasks.some(({ contract }) => contract.spot === 13);
  const { put } = start(1, (worker, tasks) => poisoned(tasks) && worker.crash());
  expect(await Promise.all([13, 40].map((S) => put({ S }).result))).toEqual([
    [[expect.objectContaining({ code: '#N/A', message: expect.stringMatching('ended its worker') })]],
    EUROPEAN,
  ]);
});

test.each([
  [
    'cannot be made',
    () => {
      throw new Error('forbidden');
    },
  ],
  [
    'never start',
    () => {
      const worker = new FakeWorker();
      worker.terminate();
      setImmediate(() => worker.crash());
      return worker;
    },
  ],
])('when workers %s it prices on this thread, and says so', async (_, create) => {
  const addIn = createAddIn({ count: 2, create: create as never });
  expect(await addIn.evaluate({ name: 'JDPUT', args: putArguments() }).result).toEqual(EUROPEAN);
  expect(addIn.activity.snapshot().workers).toBe(0);
});

test('on this thread, a long price leaves room for other events', async () => {
  const running = watchRunning();
  const { cancel } = createAddIn().evaluate({ name: 'JDPUT', args: putArguments(LONG) });
  await until(() => running.count === 1);
  await new Promise((resolve) => setTimeout(resolve));
  expect(running.count).toBe(1);
  cancel();
  await until(() => running.count === 0);
});

test('the cache stays within its bytes', async () => {
  const log = new ActivityLog();
  const calculator = new Calculator(log, undefined, 20_000);
  const orders = () => spots(200).map(([S]) => ({ task: priceTask({ ...PAPER_PUT, S }), settle() {} }));
  await new Promise<void>((end) => calculator.submit({ orders, end }));
  expect(log.snapshot().cacheBytes).toBeGreaterThan(15_000);
  expect(log.snapshot().cacheBytes).toBeLessThanOrEqual(20_000);
});

test('the log keeps only the latest formulas, newest first', async () => {
  const { addIn, put } = start(1);
  await Promise.all(spots(3 * LOG_LENGTH).map(([S]) => put({ S, n: null }).result));
  await put().result;
  const { recent } = addIn.activity.snapshot();
  expect(recent).toHaveLength(LOG_LENGTH);
  expect(recent[0].valuation?.steps).toBe(400);
});
