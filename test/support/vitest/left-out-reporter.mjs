/** Names the tests that cannot run on this system, of which Vitest gives only the number. */
export class LeftOutReporter {
  onInit(vitest) {
    this.isFiltered = vitest.config.testNamePattern !== undefined;
  }

  onTestRunEnd(modules) {
    // The tests after a hook that failed count as skipped too.
    if (this.isFiltered || modules.some((module) => !module.ok())) return;
    for (const test of modules.flatMap((module) => [...module.children.allTests("skipped")]))
      console.log(`Left out on this system: ${test.fullName}`);
  }
}
