import { when } from 'strict-doubles';

export function knowsOnlyAda(find) {
  when(find).calledWith('ada').thenReturn(1);
}
