// For the other packages of the project; none of this is public.
export { AssertionFailure } from "./console/failure.js";
export { type ConsoleWorld, Session } from "./console/session.js";
export { SourceIndex } from "./source-index.js";
export { forms, statementAt } from "./values.js";
