import { lenient } from 'strict-doubles';

describe('a left-over answer', () => {
  const nextId = vi.fn();

  test('fails: leaves it', () => {
    nextId.mockReturnValueOnce('a'); // finds: unused-stub nextId // finds: leaked-stub nextId
  });

  test('fails: takes it, and its own displaced answer is no second finding', () => {
    nextId.mockReturnValueOnce('b');
    expect(nextId()).toBe('a');
  });
});

describe('the same line in both tests', () => {
  const page = vi.fn();
  beforeEach(() => void page.mockReturnValueOnce('one'));

  test('passes: leaves it', () => expect(page).toBeDefined());
  test('passes: takes it', () => expect(page()).toBe('one'));
});

describe('from a test that failed', () => {
  const page = vi.fn();

  test('fails by itself', () => {
    page.mockReturnValueOnce('one');
    throw new Error('broken');
  });
  test('passes: takes it', () => expect(page()).toBe('one'));
});

describe('from a lenient test', () => {
  const page = vi.fn();

  test('passes: leaves it', () => {
    lenient();
    page.mockReturnValueOnce('one');
  });
  test('passes: takes it', () => expect(page()).toBe('one'));
});

describe('queued for the whole block', () => {
  const page = vi.fn().mockReturnValueOnce(1).mockReturnValueOnce(2);

  test('passes: takes the first', () => expect(page()).toBe(1));
  test('passes: takes the second', () => expect(page()).toBe(2));
});

describe('taken by the late work of the test that left it', () => {
  const page = vi.fn();
  let release;
  let late;

  test('fails: leaves it', () => {
    page.mockReturnValueOnce('one'); // finds: unused-stub
    late = new Promise((resolve) => (release = resolve)).then(() => page());
  });
  test('passes: is only running at the time', async () => {
    release();
    expect(await late).toBe('one');
  });
});
