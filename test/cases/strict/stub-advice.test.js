import { atMost, configure, lenient, mock, verify, when } from 'strict-doubles';

configure({ rules: { 'verified-stub': 'warn', 'inherited-stub': 'warn', 'repeated-stub': 'warn', 'hidden-stub': 'warn' } });

describe('verified-stub', () => {
  test('passes: queries', () => {
    const [users, getReport] = [mock('users'), vi.fn(() => 'text')];
    when(users.find).calledWith('a').thenReturn('Kim');
    expect([users.find('a'), getReport()]).toEqual(['Kim', 'text']);
    verify(users.find).calledWith('a'); // warns: verified-stub users.find
    expect(getReport).toHaveBeenCalled(); // warns: verified-stub getReport
  });

  test('passes: a command with a result, a failure and a cost limit', () => {
    const [saveUser, rate, zone] = [vi.fn().mockReturnValue('id'), vi.fn(() => { throw new Error('down'); }), vi.fn().mockReturnValue('UTC')];
    expect([saveUser('Kim'), zone()]).toEqual(['id', 'UTC']);
    expect(rate).toThrow('down');
    expect(saveUser).toHaveBeenCalledWith('Kim');
    expect(rate).toHaveBeenCalled();
    verify(zone, atMost(1)).called();
  });

  test('passes: a count of different questions', () => {
    const rate = vi.fn().mockReturnValue(2);
    expect(rate('DE') + rate('FR')).toBe(4);
    expect(rate).toHaveBeenCalledTimes(2); // warns: verified-stub rate
  });

  test('passes: a count of retries, and a constructor', () => {
    const [status, Client] = [vi.fn().mockReturnValue('busy'), vi.fn().mockReturnValue({})];
    expect([status(), status(), Client('host')]).toEqual(['busy', 'busy', {}]);
    expect(status).toHaveBeenCalledTimes(2);
    expect(Client).toHaveBeenCalledWith('host');
  });
});

describe('inherited-stub', () => {
  const [zone, locale] = [vi.fn(), vi.fn()];
  beforeAll(() => void locale.mockReturnValue('de'));

  test('passes: gives it', () => expect(zone.mockReturnValue('CET')()).toBe('CET')); // warns: inherited-stub zone
  test('passes: lives off it', () => expect([zone(), locale()]).toEqual(['CET', 'de']));
});

describe('repeated-stub', () => {
  const [flags, quota, limit] = [vi.fn(), vi.fn(), vi.fn()];
  afterEach(() => [flags(), quota(), limit()].forEach(() => {}));

  test('passes: first', () => {
    const size = 1;
    flags.mockReturnValue({ beta: true }); // warns: repeated-stub flags
    quota.mockReturnValue(size);
    limit.mockReturnValue(1);
  });
  test('passes: second', () => {
    const size = 2;
    flags.mockReturnValue({ beta: true });
    quota.mockReturnValue(size);
    limit.mockReturnValue(1);
  });
  test('passes: third', () => {
    const size = 3;
    flags.mockReturnValue({ beta: true });
    quota.mockReturnValue(size);
    limit.mockReturnValue(2);
  });
});

describe('hidden-stub', () => {
  function signedIn({ name }, isTrial) {
    const greeting = `Hello ${name}`;
    const login = {
      user: vi.fn().mockReturnValue(name),
      greet: vi.fn(() => greeting),
      role: vi.fn().mockReturnValue({ name: 'admin' }), // warns: hidden-stub login.role
      zone: lenient(vi.fn().mockReturnValue('UTC')),
      plan: vi.fn(),
    };
    if (isTrial) login.plan.mockReturnValue('trial');
    return login;
  }

  function stubRates(rates, country) {
    when(rates.lookUp).calledWith(country).thenReturn(20);
    when(rates.lookUp).calledWith('DE').thenReturn(19); // warns: hidden-stub rates.lookUp
  }

  test('passes: with when', () => {
    const rates = mock('rates');
    stubRates(rates, 'FR');
    expect([rates.lookUp('FR'), rates.lookUp('DE')]).toEqual([20, 19]);
  });

  test('passes', () => {
    expect(Object.values(signedIn({ name: 'Kim' }, true)).map((member) => member())).toHaveLength(5);
  });
});
