export { type Drawing, escapeXml, type PlotLibrary, plotSvg } from "./plot.js";
// A public type must import these from "./table" itself: through this file it would need d3's types as well.
export { type Cell, type Column, csv, layOut, markdown, type Table, textTable } from "./table.js";
