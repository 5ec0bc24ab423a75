// Editors show these comments on hover, so they are the first documentation that most users see.
import path from 'node:path';
import ts from 'typescript';
import { expect, test } from 'vitest';

const SOURCE = path.join(import.meta.dirname, '..', '..', 'src');
const ENTRIES = ['index.ts', 'environment/index.ts'].map((file) => path.join(SOURCE, file));

// Without the standard library and global types, which doc comments do not need and which are slow to load.
const program = ts.createProgram(ENTRIES, {
  module: ts.ModuleKind.Preserve,
  allowImportingTsExtensions: true,
  noEmit: true,
  noLib: true,
  types: [],
});
const checker = program.getTypeChecker();

const FUNCTIONS = ENTRIES.flatMap((file) =>
  checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file))),
)
  .map((symbol) => (symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol))
  .filter((symbol) => checker.getTypeOfSymbol(symbol).getCallSignatures().length > 0);

test('finds declared, overloaded, arrow and re-exported functions', () => {
  expect(FUNCTIONS.map(({ name }) => name)).toEqual(
    expect.arrayContaining(['mock', 'verify', 'times', 'anyOf', 'withStrictDoubles']),
  );
});

test.each(FUNCTIONS.map((symbol) => [symbol.name, symbol]))(
  '%s has a description and an @example that calls it',
  (name, symbol) => {
    const examples = symbol.getJsDocTags(checker).filter((tag) => tag.name === 'example');

    expect(ts.displayPartsToString(symbol.getDocumentationComment(checker))).not.toBe('');
    expect(examples).not.toEqual([]);
    for (const { text } of examples) expect(ts.displayPartsToString(text)).toMatch(new RegExp(`\\b${name}[<(]`));
  },
);
