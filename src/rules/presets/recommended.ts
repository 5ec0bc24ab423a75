// The rules of the default preset, in the order of their findings.
import { argumentMismatch } from '../argument-mismatch.ts';
import { dummyUsed } from '../dummy-used.ts';
import { leakedCall } from '../leaked-call.ts';
import { leakedStub } from '../leaked-stub.ts';
import { mutatedArgument } from '../mutated-argument.ts';
import type { Rule } from '../rule.ts';
import { swallowedFailure } from '../swallowed-failure.ts';
import { uncheckedEffect } from '../unchecked-effect.ts';
import { unfinished } from '../unfinished.ts';
import { unusedStub } from '../unused-stub.ts';
import { unverifiedMock } from '../unverified-mock.ts';
import { unverifiedSpy } from '../unverified-spy.ts';
import { vacuousVerification } from '../vacuous-verification.ts';

export const RECOMMENDED_RULES: readonly Rule[] = [
  unusedStub,
  leakedStub,
  argumentMismatch,
  unverifiedMock,
  unverifiedSpy,
  mutatedArgument,
  unfinished,
  dummyUsed,
  vacuousVerification,
  leakedCall,
  swallowedFailure,
  uncheckedEffect,
];
