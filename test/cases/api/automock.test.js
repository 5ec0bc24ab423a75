import { verify, verifyNoMoreInteractions, when } from 'strict-doubles';
import * as clock from './support/clock.js';

vi.mock('./support/clock.js');

test('fails: an automock has no fallback', () => {
  when(clock.zone).calledWith('Oslo').thenReturn('CET'); // finds: argument-mismatch clock.zone
  clock.zone('Rome');
});

test('a stubbing on the prototype serves each instance', () => {
  when(clock.Calendar.prototype.holiday).calledWith(1).thenReturn('stubbed');
  const calendar = new clock.Calendar('NO');
  expect(calendar.holiday(1)).toBe('stubbed');
  verify(clock.Calendar).calledWith('NO');
  verify(calendar.holiday).calledWith(1);
  verifyNoMoreInteractions(clock, calendar);
});

test('an instance falls back on its prototype', () => {
  clock.Calendar.prototype.holiday.mockReturnValue('inherited');
  const calendar = new clock.Calendar();
  when(calendar.holiday).calledWith(1).thenReturn('stubbed');
  expect([calendar.holiday(1), calendar.holiday(2)]).toEqual(['stubbed', 'inherited']);
});
