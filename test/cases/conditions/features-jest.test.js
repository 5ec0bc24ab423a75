// only: jest
// file fails
vi.mock('./support/ledger.js'); // finds: unverified-mock post

beforeEach(() => vi.resetModules());

test('passes: a module made anew is still one line', () => {
  const { balance, post } = require('./support/ledger.js');
  post(balance());
});

test('passes: and one test verifies a member for all', () => {
  vi.isolateModules(() => {
    const { balance } = require('./support/ledger.js');
    balance();
    expect(balance).toHaveBeenCalled();
  });
});

test('fails: createMockFromModule has a line of its own', () => {
  const books = vi.createMockFromModule('./support/ledger.js'); // finds: unverified-mock books.post
  books.post('fee');
});

test('fails: the API finds its session after the modules were reset', () => {
  require('strict-doubles').lenient(vi.fn().mockReturnValue(1));
  vi.fn().mockReturnValue(1); // finds: unused-stub
});
