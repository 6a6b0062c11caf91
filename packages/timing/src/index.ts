export { stretchOf } from "./chart/layout.js";
export { pipelineSvg } from "./chart/svg.js";
export { pipelineText } from "./chart/text.js";
export { causeTable, countTable, type LineTime, lineTable, timeByLine, unitTable } from "./report.js";
export { findingTable, runStudy, type StudyResult, studyPage, studyPlot } from "./study.js";
export { type Axis, parseValues, type SweepRow, sweepCases, sweepPlot, sweepTable } from "./sweep.js";
