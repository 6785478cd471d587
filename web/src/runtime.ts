/** The page's end of the worker: one request at a time, and a new worker after a stop or a failure. */

import type { News, Reply, Wish } from "./protocol.ts";

export type Phase = "loading" | "fetching" | "ready" | "failed";

interface Job {
  wish: Wish;
  settle: (reply: Reply) => void;
}

export class Runtime {
  phase: Phase = "loading";
  share = 0;
  private worker: Worker | null = null;
  private jobs: Job[] = []; // the first one is being worked on

  private becameReady = () => {};
  readonly whenReady = new Promise<void>((resolve) => {
    this.becameReady = resolve;
  });

  constructor(private readonly onChange: () => void) {}

  get isBusy(): boolean {
    return this.jobs.some((job) => job.wish.action !== "preview");
  }

  start(): void {
    [this.phase, this.share] = ["loading", 0];
    try {
      this.worker = new Worker("worker.js", { type: "module" });
      this.worker.onmessage = (event: MessageEvent<News>) => this.hear(event.data);
      this.worker.onerror = () => this.hear({ kind: "failed" });
    } catch {
      this.hear({ kind: "failed" });
    }
    this.onChange();
  }

  /** A preview that still waits is out of date once anything else is asked. */
  ask(wish: Wish): Promise<Reply> {
    return new Promise((settle) => {
      const stale = this.jobs.filter((job, k) => k > 0 && job.wish.action === "preview");
      this.jobs = [...this.jobs.filter((job) => !stale.includes(job)), { wish, settle }];
      for (const job of stale) job.settle({ trouble: "stopped" });
      if (!this.worker) this.start();
      if (this.jobs.length === 1) this.worker?.postMessage(wish);
      this.onChange();
    });
  }

  /** Python cannot be interrupted without headers that a static host does not send, so it is started anew. */
  stop(): void {
    this.end("stopped");
    this.start();
  }

  private end(trouble: Reply["trouble"]): void {
    this.worker?.terminate();
    this.worker = null;
    for (const job of this.jobs.splice(0)) job.settle({ trouble });
  }

  private hear(news: News): void {
    if (news.kind === "progress") this.share = news.share;
    else if (news.kind === "reply") this.finish(news.reply);
    else this.phase = news.kind;
    if (news.kind === "ready") this.becameReady();
    if (news.kind === "failed") this.end("failed");
    this.onChange();
  }

  private finish(reply: Reply): void {
    this.jobs.shift()?.settle(reply);
    this.phase = "ready";
    if (reply.trouble === "crashed") this.stop();
    else if (this.jobs[0]) this.worker?.postMessage(this.jobs[0].wish);
  }
}
