// The rules that the strict preset adds. They ship in the bundle that loads late, so they cost nothing while they are off.
import type { StrictRuleName } from '../../findings/catalog.ts';
import type { Rule } from '../rule.ts';
import { fieldByField } from './field-by-field.ts';
import { foreignMock } from './foreign-mock.ts';
import { hiddenStub } from './hidden-stub.ts';
import { inheritedStub } from './inherited-stub.ts';
import { looseArgument } from './loose-argument.ts';
import { mockedValue } from './mocked-value.ts';
import { partialMock } from './partial-mock.ts';
import { repeatedStub } from './repeated-stub.ts';
import { uncountedMock } from './uncounted-mock.ts';
import { unverifiedCall } from './unverified-call.ts';
import { verifiedStub } from './verified-stub.ts';

export const STRICT_RULES: Record<StrictRuleName, Rule> = {
  'unverified-call': unverifiedCall,
  'uncounted-mock': uncountedMock,
  'loose-argument': looseArgument,
  'verified-stub': verifiedStub,
  'inherited-stub': inheritedStub,
  'repeated-stub': repeatedStub,
  'hidden-stub': hiddenStub,
  'mocked-value': mockedValue,
  'partial-mock': partialMock,
  'foreign-mock': foreignMock,
  'field-by-field': fieldByField,
};
