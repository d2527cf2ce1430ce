// Shares out work on many files among the cores. Results come in order, whatever finishes first.

import { join } from "node:path";
import Tinypool from "tinypool";
import type { Options } from "../../dom/page.js";
import { explain, Failure, UsageError } from "./errors.js";
import { distFolder } from "./installation.js";
import { type Project, startRuntime } from "./project.js";

/** Less than this is done before a thread would have started. */
const BYTES_FOR_A_THREAD = 1_000_000;

/** How many items each thread may be ahead of the oldest one that is not done. */
const LEAD = 32;

/** Its input, items and results cross between threads, and so are plain data. */
export interface Task<Input, Item, Result> {
  /** The folder whose `worker.ts` serves it. */
  name: string;
  /** Called once in each thread. Gives the function that does one item. */
  start(project: Project, input: Input): (item: Item) => Result | Promise<Result>;
}

export interface Workload<Input, Item> {
  input: Input;
  items: Item[];
  /** How much there is to parse or write, roughly. */
  bytes: number;
}

interface WorkerData<Input> {
  project: Omit<Project, "runtime" | "engine">;
  options: Options;
  input: Input;
}

/** An error loses its class on the way. */
type ThreadReply<Result> = { result: Result } | { fault: string; isWrongCall: boolean };

export async function* runTask<Input, Item, Result>(
  task: Task<Input, Item, Result>,
  project: Project,
  { input, items, bytes }: Workload<Input, Item>,
): AsyncGenerator<Result> {
  const threads = Math.min(project.threads, items.length, Math.floor(bytes / BYTES_FOR_A_THREAD));
  if (threads < 2) {
    const work = task.start(project, input);
    for (const item of items) yield work(item);
    return;
  }
  const { runtime, engine, crawl, ...plain } = project;
  // A thread is given each fetched page that it is to read, and not the whole site.
  const data = { ...plain, crawl: crawl && { ...crawl, pages: [], scripts: [] } };
  const pool = new Tinypool({
    filename: join(distFolder(), "cli", `${task.name}-worker.js`),
    minThreads: threads,
    maxThreads: threads,
    // With the next item at hand, a thread does not wait while the main one is busy.
    concurrentTasksPerWorker: 2,
    workerData: { project: data, options: runtime.options, input },
  });
  const send = (item: Item): Promise<ThreadReply<Result>> =>
    pool.run(item).catch((cause) => ({ fault: explain(cause), isWrongCall: false }));
  const sent = items.slice(0, threads * LEAD).map(send);
  const unsent = items.slice(sent.length).values();
  try {
    for (let next = sent.shift(); next; next = sent.shift()) {
      const reply = await next;
      if ("fault" in reply) throw new (reply.isWrongCall ? UsageError : Failure)(reply.fault);
      const { done, value } = unsent.next();
      if (!done) sent.push(send(value));
      yield reply.result;
    }
  } finally {
    await pool.destroy();
  }
}

/** What a task's `worker.ts` exports as its default. */
export async function serveTask<Input, Item, Result>(
  task: Task<Input, Item, Result>,
): Promise<(item: Item) => Promise<ThreadReply<Result>>> {
  const { project, options, input }: WorkerData<Input> = Tinypool.workerData;
  const runtime = await startRuntime(options);
  const work = task.start({ ...project, runtime, engine: runtime.engine }, input);
  // Items take turns, so that a task need not be written for two at once.
  let last: Promise<unknown> = Promise.resolve();
  return (item) => {
    const reply = last
      .then(async () => ({ result: await work(item) }))
      .catch((cause) => ({ fault: explain(cause), isWrongCall: cause instanceof UsageError }));
    last = reply;
    return reply;
  };
}
