const zone = vi.fn().mockReturnValue('needed by a test that did not finish');
const owner = () => vi.fn().mockReturnValue('a helper of the whole file');

describe('with a skipped test', () => {
  beforeEach(() => void vi.fn().mockReturnValue(1));

  test('passes', () => expect(owner()).toBeDefined());
  describe.skip('deeper', () => test('skipped', () => zone()));
});

describe('with a failed test', () => {
  const stock = vi.fn().mockReturnValue(1);

  test('fails by itself', () => expect(1).toBe(2));
});

describe('a complete block beside them', () => {
  beforeEach(() => void vi.fn().mockReturnValue(1)); // finds: unused-stub

  test('passes', () => expect(owner()).toBeDefined());
  test('fails: by a finding, which leaves the evidence whole', () => {
    vi.fn().mockReturnValue(1); // finds: unused-stub
  });
});
