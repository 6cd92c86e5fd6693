export { traceOnQueue, type TraceOnQueueOptions } from "./trace-on-queue.js";
