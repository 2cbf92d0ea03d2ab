// Finds out what a file is, and reads the tables whose shape has to be found out. A plain table of links needs none of this.

export { detectFormat } from './detect.js';
export { readTable } from './tables/read-table.js';
export { readSheets, sheetOfNodes } from './tables/sheets.js';
