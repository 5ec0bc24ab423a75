import { defineConfig } from 'tsdown';

// One build an entry: with no shared chunk, an entry that a runner loads pulls in nothing that a test could mock.
const build = (name, source, format, dts = true) => ({
  entry: { [name]: source },
  format,
  dts,
  platform: 'node',
  target: 'node20',
  fixedExtension: true,
  shims: true,
  clean: false,
  checks: { pluginTimings: false },
  outputOptions: { codeSplitting: false, exports: name === 'environment' ? 'named' : 'auto' },
});

/** For a default import, the bundler copies each property of Node's module, although only `default` is read. */
const plainDefaultImports = {
  name: 'plain-default-imports',
  renderChunk: (code) =>
    code.replace(/^(node_\w+) = __toESM\(\1, 1\);$/gm, (line, name) =>
      new RegExp(`\\b${name}\\.(?!default\\b)`).test(code) ? line : `${name} = { default: ${name} };`,
    ),
};

/** One other character, all of which are in strings, makes V8 decode and hold the whole file at two bytes each. */
const asciiOnly = {
  name: 'ascii-only',
  generateBundle(_options, bundle) {
    const escape = (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
    for (const chunk of Object.values(bundle)) chunk.code = chunk.code.replace(/[\u0080-\uffff]/g, escape);
  },
};

/** Vitest starts a process for each test file, which reads and compiles these anew. */
const inRealm = (name, source) => {
  const options = build(name, source, 'cjs', false);
  return {
    ...options,
    plugins: [plainDefaultImports, asciiOnly],
    outputOptions: { ...options.outputOptions, comments: false },
  };
};

export default defineConfig([
  build('index', 'src/index.ts', ['esm', 'cjs']),
  // Jest takes the `require` export of a specifier, and Vitest the `import` export.
  build('setup', 'src/setup/jest.ts', 'cjs'),
  build('setup', 'src/setup/vitest.ts', 'esm'),
  build('environment', 'src/setup/jest-environment.ts', ['esm', 'cjs']),
  build('reporter', 'src/reporter/jest.ts', 'cjs'),
  build('reporter', 'src/reporter/vitest.ts', 'esm'),
  build('cli', 'src/cli/main.ts', 'esm', false),
  // The command hands these to the runner, beside the reporter.
  build('add-setup', 'src/environment/jest/add-setup.ts', 'cjs', false),
  build('add-setup', 'src/environment/vitest/add-setup.ts', 'esm', false),
  // These run in a private realm, the last two only when a test uses the API or there is something to say.
  inRealm('loader', 'src/realm/loader.ts'),
  inRealm('engine', 'src/setup/engine.ts'),
  inRealm('doubles', 'src/doubles/workshop.ts'),
  inRealm('explain', 'src/explain/index.ts'),
]);
