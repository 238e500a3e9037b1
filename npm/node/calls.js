// Lets a worker call the main thread's asynchronous functions, and wait for each result.
//
// The compiler never returns to its event loop in the middle of a command, so it sleeps on a shared
// flag, and then takes the answer from a port.
import { MessageChannel, receiveMessageOnPort } from "node:worker_threads";

/** @typedef {{ port: import("node:worker_threads").MessagePort, isAnswered: Int32Array }} Line */
/** @typedef {Record<string, (...args: any[]) => unknown>} Services */

/**
 * For the main thread.
 * @param {Services} services
 * @returns {Line} for the worker
 */
export function serve(services) {
  const { port1: own, port2: port } = new MessageChannel();
  const isAnswered = new Int32Array(new SharedArrayBuffer(4));
  own.on("message", async ([name, args]) => {
    try {
      own.postMessage({ value: await services[name](...args) });
    } catch (error) {
      const { code, message } = /** @type {NodeJS.ErrnoException} */ (error);
      own.postMessage({ failure: { code, message } });
    }
    Atomics.store(isAnswered, 0, 1);
    Atomics.notify(isAnswered, 0);
  });
  return { port, isAnswered };
}

/**
 * For the worker.
 * @template {Services} Served
 * @param {Line} line
 * @returns {<Name extends keyof Served>(name: Name, ...args: Parameters<Served[Name]>) => Awaited<ReturnType<Served[Name]>>}
 */
export function connect({ port, isAnswered }) {
  return (name, ...args) => {
    Atomics.store(isAnswered, 0, 0);
    port.postMessage([name, args]);
    // A late wake-up from the call before may end a wait early.
    while (Atomics.load(isAnswered, 0) === 0) Atomics.wait(isAnswered, 0, 0);
    const { value, failure } = receiveMessageOnPort(port)?.message ?? {};
    if (failure) throw Object.assign(new Error(failure.message), failure);
    return value;
  };
}
