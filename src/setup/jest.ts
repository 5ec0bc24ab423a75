// `strict-doubles/setup`, as Jest loads it.
// Use named imports only: a default import makes the CommonJS build load a helper file, which a test could mock.
import { Module } from 'node:module';
import { runInThisContext, Script } from 'node:vm';
import type { TestGlobal } from '../environment/native-mock.ts';
import { enterRealm } from '../environment/realm/enter.ts';

const engine = enterRealm(__dirname, { module: { Module }, vm: { runInThisContext, Script } });
// This must be the module's own `require`, so it cannot be an import.
engine.startInJest(globalThis as TestGlobal, () => require('node:vm'));
