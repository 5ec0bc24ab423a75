// Stands in for `node:module` in a browser, where no built-in can be imported.
export const isBuiltin = (): boolean => false;
