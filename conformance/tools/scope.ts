/** Whether to run the checks that are too long for CI, as `npm run conformance:full` does. */
export const isFullRun = process.env.HDL_CONFORMANCE === "full";
