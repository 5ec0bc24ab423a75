// Stands in for `node:os` in a browser, which caches nothing.
export default { tmpdir: (): string => '/' };
