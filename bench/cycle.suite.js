// Run by cycle.mjs, under Vitest with the setup. One cycle: make a repository, stub a query, call it ten times,
// send one command, and verify it.
import fs from 'node:fs';
import vm from 'node:vm';
import { fn as unwatchedFn } from '@vitest/spy';
import * as strictDoubles from 'strict-doubles';
import * as strongMock from 'strong-mock';
import * as td from 'testdouble';
import { afterAll, expect, test, vi } from 'vitest';
import { mock as extendedMock } from 'vitest-mock-extended';
import { when as vitestWhen } from 'vitest-when';

// Short rounds, so that most miss a major garbage collection, which would be charged to whoever was running.
const [WARM_UP, ROUNDS, CYCLES] = [20, 100, 25];

const watchedFn = vi.fn;

const draft = { id: 'id-1', total: 100, status: 'draft' };
const issued = () => ({ ...draft, status: 'issued' });

function issue(invoices) {
  let found;
  for (let call = 0; call < 10; call += 1) found = invoices.find('id-1');
  invoices.save({ ...found, status: 'issued' });
}

/** The cheapest way to learn a caller's line: one frame, never formatted, in a realm that is set up for it. */
const placeBelow = vm.runInContext(
  `
  Object.assign(Error, { stackTraceLimit: 1, prepareStackTrace: (_, frames) => frames });
  const { captureStackTrace } = Error;
  (callee) => {
    const holder = {};
    captureStackTrace(holder, callee);
    const [frame] = holder.stack;
    return [frame.getFileName(), frame.getLineNumber(), frame.getColumnNumber()];
  }`,
  vm.createContext(vm.constants.DONT_CONTEXTIFY),
);
const takeLine = () => placeBelow(takeLine);
/** Those of `mock`, `when`, `thenReturn`, the first call of each double and `verify`. */
const LINES = 6;

const LIBRARIES = {
  'vi.fn'() {
    const invoices = { find: vi.fn().mockReturnValue(draft), save: vi.fn() };
    issue(invoices);
    expect(invoices.save).toHaveBeenCalledExactlyOnceWith(issued());
  },
  'strict-doubles'() {
    const invoices = strictDoubles.mock('invoices');
    strictDoubles.when(invoices.find).calledWith('id-1').thenReturn(draft);
    issue(invoices);
    strictDoubles.verify(invoices.save).calledWith(issued());
  },
  // What our cycle cannot do without, and none of its matching, recording or judging.
  'native doubles and lines alone'() {
    const invoices = { find: vi.fn().mockReturnValue(draft), save: vi.fn() };
    issue(invoices);
    for (let line = 0; line < LINES; line += 1) takeLine();
  },
  'vitest-when'() {
    const invoices = { find: vi.fn(), save: vi.fn() };
    vitestWhen(invoices.find).calledWith('id-1').thenReturn(draft);
    issue(invoices);
    expect(invoices.save).toHaveBeenCalledExactlyOnceWith(issued());
  },
  'vitest-mock-extended'() {
    const invoices = extendedMock();
    invoices.find.calledWith('id-1').mockReturnValue(draft);
    issue(invoices);
    expect(invoices.save).toHaveBeenCalledExactlyOnceWith(issued());
  },
  'strong-mock'() {
    const invoices = strongMock.mock();
    strongMock
      .when(() => invoices.find('id-1'))
      .thenReturn(draft)
      .anyTimes();
    strongMock.when(() => invoices.save(issued())).thenReturn(undefined);
    issue(invoices);
    strongMock.verify(invoices);
  },
  testdouble() {
    const invoices = td.object(['find', 'save']);
    td.when(invoices.find('id-1')).thenReturn(draft);
    issue(invoices);
    td.verify(invoices.save(issued()), { times: 1 });
    td.reset();
  },
};

/** Those that build on `vi.fn` run twice: as they do without strict-doubles, and as they do in a project that has it. */
const ENTRANTS = [
  ...Object.entries(LIBRARIES).map(([name, cycle]) => ({ name, cycle, fn: unwatchedFn })),
  ...['vi.fn', 'vitest-when', 'vitest-mock-extended'].map((name) => ({
    name: `${name}, watched`,
    cycle: LIBRARIES[name],
    fn: watchedFn,
  })),
];
const microseconds = Object.fromEntries(ENTRANTS.map(({ name }) => [name, []]));
let running;

/** A round lasts until the next one starts, so that it includes the judging at teardown. */
function startRound(name) {
  // Processor time, which other programs on the machine disturb less than they do the clock.
  const { user, system } = process.cpuUsage();
  const now = user + system;
  if (running?.name) microseconds[running.name].push((now - running.start) / CYCLES);
  running = { name, start: now };
}

for (let round = -WARM_UP; round < ROUNDS; round += 1) {
  for (const place of ENTRANTS.keys()) {
    const { name, cycle, fn } = ENTRANTS[(place + round + WARM_UP) % ENTRANTS.length];
    test(`${name} ${round}`, () => {
      startRound(round < 0 ? undefined : name);
      vi.fn = fn;
      for (let count = 0; count < CYCLES; count += 1) cycle();
    });
  }
}

afterAll(() => {
  startRound(undefined);
  fs.writeFileSync('rounds.json', JSON.stringify(microseconds));
});
