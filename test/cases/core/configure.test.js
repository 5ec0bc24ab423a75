import { configure } from 'strict-doubles';

configure({ rules: { 'unused-stub': 'warn', 'unverified-spy': 'off' } });

test('passes: a warning, and a rule that is off', () => {
  vi.fn().mockReturnValue(1); // warns: unused-stub
  vi.spyOn({ open() {} }, 'open');
});

test('fails: the other rules hold', () => {
  const send = vi.fn(); // finds: unverified-mock
  send();
});

test('passes: a mistake is named', () => {
  expect(() => configure({ rules: { 'unused-stubs': 'warn' } })).toThrow('unknown rule "unused-stubs". Did you mean "unused-stub"?');
});
