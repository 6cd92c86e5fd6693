/** The two ways of running a query, on TBB's threads or on the caller's, from one description of it. */
import {
  type Job,
  type JobTicket,
  runJob,
  runJobSync,
  runOptionNames,
  type RunOptions,
  syncRunOptionNames,
  type SyncRunOptions,
} from "../engine/job.js";
import { checkOptions } from "../validate.js";

export interface Plan<Native, Result> {
  /** What the job's progress counts up to. */
  readonly total: number;
  readonly start: (ticket: JobTicket) => Job<Native>;
  readonly finish: (found: Native) => Result;
}

export class Query<Subject, Options, Native, Result> {
  readonly #name: string;
  readonly #syncName: string;
  readonly #optionNames: readonly string[];
  readonly #syncOptionNames: readonly string[];
  readonly #plan: (subject: Subject, options: Options) => Plan<Native, Result>;

  constructor(
    name: string,
    optionNames: readonly string[],
    plan: (subject: Subject, options: Options) => Plan<Native, Result>,
  ) {
    this.#name = name;
    this.#syncName = `${name}Sync`;
    this.#optionNames = [...optionNames, ...runOptionNames];
    this.#syncOptionNames = [...optionNames, ...syncRunOptionNames];
    this.#plan = plan;
  }

  async run(subject: Subject, options: Options & RunOptions): Promise<Result> {
    checkOptions(this.#name, options, this.#optionNames);
    const { total, start, finish } = this.#plan(subject, options);
    return finish(await runJob(options, total, start));
  }

  runSync(subject: Subject, options: Options & SyncRunOptions): Result {
    checkOptions(this.#syncName, options, this.#syncOptionNames);
    const { start, finish } = this.#plan(subject, options);
    return finish(runJobSync(options, start));
  }
}
