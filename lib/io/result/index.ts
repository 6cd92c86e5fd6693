export { readResult, readSweep, type SavedSweep } from "./read-result.js";
