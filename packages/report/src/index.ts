export { type Drawing, escapeXml, type PlotLibrary, plotSvg } from "./plot.js";
export { type Cell, type Column, csv, layOut, markdown, type Table, textTable } from "./table.js";
