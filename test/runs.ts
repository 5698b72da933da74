import fc from 'fast-check';

/** The options of a property that tries `factor` times as many cases as RUNS asks for. */
export const runs = (factor: number) => ({
  numRuns: Math.ceil(factor * (fc.readConfigureGlobal().numRuns as number)),
});
