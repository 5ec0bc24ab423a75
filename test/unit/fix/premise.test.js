import path from 'node:path';
import { expect, test } from 'vitest';
import { premiseOf } from '../../../src/fix/premise.ts';
import { positionOf } from '../../../src/source/parsing/source-file.ts';
import { Sources } from '../../../src/source/parsing/sources.ts';
import { calleeName } from '../../../src/source/parsing/syntax.ts';
import { scratch } from '../../support/scratch.js';

const SHOP = `export function price(user, cache, settings) {
  if (user.isGuest) return 401;
  return cache.hit ? cache.value : settings.language();
}`;

function kindOf(code) {
  const root = scratch({ 'a.test.ts': `import { price } from './shop.js';\n${code}`, 'shop.ts': SHOP });
  const sources = new Sources();
  const source = sources.get(path.join(root, 'a.test.ts'));
  const call = source.calls.find((each) => calleeName(each) === 'mockReturnValue');
  return premiseOf(source, { ...positionOf(call), double: 'settings.language' }, sources)?.kind;
}

const answer = (value = `'french'`) => `settings.language.mockReturnValue(${value});`;
const own = (title, value, rest = '') => `test('${title}', () => { ${answer(value)} ${rest} });`;
const inBlock = (title, body) => `describe('${title}', () => { ${body} });`;

test.each([
  own('greets in French'),
  own('greets in the chosen language'),
  own('follows the settings'),
  own('greets in French', 'Locale.FRENCH'),
  own('greets an admin', '{ isAdmin: true }'),
  own('greets 3 times', '3'),
  `const FR = 'french'; ${own('greets in French', 'FR')}`,
  `${own('greets a French user', 'frenchUserRecord')} test('greets a user', () => {});`,
  inBlock('in French', own('greets')),
  inBlock('greeter', inBlock('French', `beforeEach(() => { ${answer()} });`)),
  `test.each(['french'])('greets in %s', (each) => { ${answer('each')} });`,
  `for (const each of all) test(\`greets in \${each}\`, () => { ${answer('each')} });`,
])('the title names the answer: %s', (code) => expect(kindOf(code)).toBe('named'));

test.each([
  own('refuses a stranger'),
  own('stops', undefined, 'expect(() => price()).toThrow();'),
  own('stays quiet', undefined, 'expect(mailer.send).not.toHaveBeenCalled();'),
  own('gives 401 to guests'),
  own('serves the cached price'),
  inBlock('when the account is disabled', own('gives zero')),
])('the test is about a guard: %s', (code) => expect(kindOf(code)).toBe('guarded'));

test.each([
  own('adds tax'),
  `${own('taxes a buyer', 'frenchBuyerRecord')} test('greets a buyer', () => {});`,
  inBlock('LanguageErrors', own('adds tax')),
  inBlock('the settings page', own('adds tax')),
  `${answer()} test('refuses French', () => {});`,
  `test.each(['french'])('adds tax', (each) => { ${answer('each')} });`,
])('a plain left-over: %s', (code) => expect(kindOf(code)).toBeUndefined());
