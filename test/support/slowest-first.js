import { BaseSequencer } from 'vitest/node';

const SLOWEST = /e2e.(cases|enforcement|vitest-setups|properties|browser|cli.(adoption|fix))\.test/;

/** With no earlier timings, Vitest goes by size, and these small files would run last and alone. */
export default class SlowestFirst extends BaseSequencer {
  async sort(files) {
    const isSlow = ({ moduleId }) => Number(SLOWEST.test(moduleId));
    return (await super.sort(files)).toSorted((one, other) => isSlow(other) - isSlow(one));
  }
}
