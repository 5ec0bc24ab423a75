// Only so that one set of tests serves both runners.
globalThis.vi = jest;
