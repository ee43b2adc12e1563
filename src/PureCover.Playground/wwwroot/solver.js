// The page's handle on the worker: one call at a time, in order.
export class Solver {
  static PATIENCE = 4000;

  onProgress = null;
  #files = new Map();

  constructor() {
    this.#start();
  }

  // Resolves to the method's reply, which holds "error" if it failed.
  call(method, ...args) {
    return this.queue = this.queue.then(() => this.failure ?? this.#send(method, args));
  }

  addFile(name, bytes) {
    this.#files.set(name, bytes);
    return this.call("AddFile", name, bytes);
  }

  // Asks for the best so far. Work that does not report its progress cannot hear that, and is ended instead.
  stop() {
    URL.revokeObjectURL(this.stopSignal);
    this.timer ??= setTimeout(() => {
      const answer = this.answer;
      this.worker.terminate();
      this.#start();
      answer({ error: "Stopped before there was a placement to show.", restarted: true });
    }, Solver.PATIENCE);
  }

  #start() {
    this.timer = null;
    this.worker = new Worker("worker.js", { type: "module" });
    this.worker.onmessage = ({ data }) => data.reply ? this.answer(data.reply) : this.onProgress?.(data.progress);
    this.worker.onerror = () => this.answer(this.failure = { error: "The solver could not start. It needs WebAssembly, and all the files of this page." });
    this.queue = new Promise(resolve => this.answer = resolve);
    this.#files.forEach((bytes, name) => this.call("AddFile", name, bytes));
  }

  async #send(method, args) {
    const stopSignal = this.stopSignal = URL.createObjectURL(new Blob(["go on"]));
    this.worker.postMessage({ method, args, stopSignal });
    const reply = await new Promise(resolve => this.answer = resolve);
    URL.revokeObjectURL(stopSignal);
    clearTimeout(this.timer);
    this.timer = null;
    return reply;
  }
}
