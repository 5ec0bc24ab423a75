// The rules that the strict preset adds. They load on demand, so they cost nothing while disabled.
import { fieldByField } from '../field-by-field.ts';
import { foreignMock } from '../foreign-mock.ts';
import { hiddenStub } from '../hidden-stub.ts';
import { inheritedStub } from '../inherited-stub.ts';
import { looseArgument } from '../loose-argument.ts';
import { mockedValue } from '../mocked-value.ts';
import { partialMock } from '../partial-mock.ts';
import { repeatedStub } from '../repeated-stub.ts';
import type { Rule } from '../rule.ts';
import { uncountedMock } from '../uncounted-mock.ts';
import { unusedModuleMock } from '../unused-module-mock.ts';
import { unverifiedCall } from '../unverified-call.ts';
import { unverifiedCommand } from '../unverified-command.ts';
import { verifiedStub } from '../verified-stub.ts';

export const STRICT_RULES: readonly Rule[] = [
  unverifiedCall,
  uncountedMock,
  unverifiedCommand,
  looseArgument,
  verifiedStub,
  inheritedStub,
  repeatedStub,
  hiddenStub,
  mockedValue,
  partialMock,
  foreignMock,
  fieldByField,
  unusedModuleMock,
];
