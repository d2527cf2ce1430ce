// The runner clones a failed assertion's two sides to report them, and hangs if it cannot: with a
// node or a function, say. The message already describes both, so such sides are dropped.
afterEach(function makeFailureReportable() {
  const error = this.currentTest.err;
  try {
    JSON.stringify(structuredClone([error?.actual, error?.expected]));
  } catch {
    error.actual = error.expected = undefined;
  }
});
