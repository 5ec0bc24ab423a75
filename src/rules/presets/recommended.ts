// The rules of the default preset, in the order of their findings.
import { argumentMismatch } from '../argument-mismatch.ts';
import { dummyUsed } from '../dummy-used.ts';
import { leakedStub } from '../leaked-stub.ts';
import { mutatedArgument } from '../mutated-argument.ts';
import type { Rule } from '../rule.ts';
import { unfinished } from '../unfinished.ts';
import { unusedStub } from '../unused-stub.ts';
import { unverifiedMock } from '../unverified-mock.ts';
import { unverifiedSpy } from '../unverified-spy.ts';

export const RECOMMENDED_RULES: readonly Rule[] = [
  unusedStub,
  leakedStub,
  argumentMismatch,
  unverifiedMock,
  unverifiedSpy,
  mutatedArgument,
  unfinished,
  dummyUsed,
];
