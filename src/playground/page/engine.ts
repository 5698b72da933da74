import { unpacked } from '../link.js';
import type { Answers, Order, Reply } from '../work.js';
import { byId } from './dom.js';

const MOST_SECONDS = 30;

const script = unpacked(byId('worker').textContent).then((code = '') =>
  URL.createObjectURL(new Blob([code], { type: 'text/javascript' })),
);

/** A worker that does one task at a time, and is replaced if it has to be stopped. */
export class Engine {
  private worker: Worker | undefined;
  private abandon: ((reason: Error) => void) | undefined;

  async ask<Task extends keyof Answers>(task: Task, order: Order): Promise<Answers[Task]> {
    const address = await script;
    this.stop('a later request took its place');
    this.worker ??= new Worker(address);
    const { worker } = this;
    const deadline = setTimeout(() => this.stop(`stopped after ${MOST_SECONDS} seconds`), MOST_SECONDS * 1000);
    return new Promise<Answers[Task]>((resolve, reject) => {
      this.abandon = reject;
      worker.onerror = ({ message }) => this.stop(message || 'the browser could not start a worker');
      worker.onmessage = ({ data }: MessageEvent<Reply<Task>>) => {
        this.abandon = undefined;
        if ('answer' in data) resolve(data.answer);
        else reject(new Error(data.failure));
      };
      worker.postMessage([task, order]);
    }).finally(() => clearTimeout(deadline));
  }

  /** Fails the task under way, if there is one. */
  stop(reason: string): void {
    if (!this.abandon) return;
    this.worker?.terminate();
    this.abandon(new Error(reason));
    this.worker = this.abandon = undefined;
  }
}
