/** A script's `assert` or `expect` did not hold, or its run was interrupted. */
export class AssertionFailure extends Error {}
