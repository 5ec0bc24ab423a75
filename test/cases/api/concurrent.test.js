import { mock, timeout, verify, when } from 'strict-doubles';

const service = mock('service');
const pause = (ms) => new Promise((resolve) => setTimeout(resolve, ms));

test.concurrent.each([['first', 15], ['second', 5]])('the %s has stubbings and calls of its own', async (name, ms) => {
  when(service.find).calledWith('key').thenReturn(name);
  await pause(ms);
  service.send(service.find('key'));
  await pause(ms);
  verify(service.send).calledWith(name);
  await verify(service.send, timeout(1000)).called();
});
