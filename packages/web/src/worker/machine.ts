import { createHost } from "@bigiron/host";
import { answerWith } from "./answer.js";
import { Operator } from "./operator.js";

answerWith(new Operator(createHost()));
