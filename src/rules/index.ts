import type { CoreRuleName } from '../findings/catalog.ts';
import { argumentMismatch } from './argument-mismatch.ts';
import { dummyUsed } from './dummy-used.ts';
import { leakedStub } from './leaked-stub.ts';
import { mutatedArgument } from './mutated-argument.ts';
import type { Rule } from './rule.ts';
import { unfinished } from './unfinished.ts';
import { unusedStub } from './unused-stub.ts';
import { unverifiedMock } from './unverified-mock.ts';
import { unverifiedSpy } from './unverified-spy.ts';

export const CORE_RULES: Record<CoreRuleName, Rule> = {
  'unused-stub': unusedStub,
  'leaked-stub': leakedStub,
  'argument-mismatch': argumentMismatch,
  'unverified-mock': unverifiedMock,
  'unverified-spy': unverifiedSpy,
  'mutated-argument': mutatedArgument,
  unfinished,
  'dummy-used': dummyUsed,
};
