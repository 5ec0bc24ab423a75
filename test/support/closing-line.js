/** Ends the run with the plain line `N passed, N failed`. A file that failed with no failed test counts as one failure. */
export default class ClosingLine {
  onTestRunEnd(modules, unhandledErrors) {
    const count = (module, state) => [...module.children.allTests(state)].length;
    const sum = (each) => modules.reduce((total, module) => total + each(module), 0);
    const passed = sum((module) => count(module, 'passed'));
    const failed = sum((module) => count(module, 'failed') || Number(!module.ok())) + unhandledErrors.length;
    process.once('exit', () => console.log(`${passed} passed, ${failed} failed`));
  }
}
