import { createHost } from "@bigiron/host";
import { answerWith } from "./answer.js";
import { Comparer } from "./comparer.js";

answerWith(new Comparer(createHost()));
