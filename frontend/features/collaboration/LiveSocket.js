/** @import { EventBus } from "../../types.js" */

const RETRY_MS = 2000;
/** The server speaks every five seconds. */
const LONGEST_SILENCE_MS = 15_000;

/**
 * Fires `live.NAME` with `{ data }` for each of the server's events about a process.
 * `live.connected` and `live.disconnected` frame the time in which none is missed.
 */
export class LiveSocket {
  /** @type {WebSocket | undefined} */
  #socket;
  /** @type {ReturnType<typeof setTimeout> | undefined} */
  #timer;

  /**
   * @param {number} process its id
   * @param {EventBus} eventBus
   * @param {() => Promise<boolean>} isWorthTrying asked before each attempt to connect again
   */
  constructor(process, eventBus, isWorthTrying = async () => navigator.onLine) {
    this.eventBus = eventBus;
    this.isWorthTrying = isWorthTrying;
    this.address = `${location.origin.replace("http", "ws")}/live/processes/${process}/`;
    window.addEventListener("offline", () => this.#lose());
    window.addEventListener("pagehide", () => this.#close());
    window.addEventListener("pageshow", ({ persisted }) => persisted && this.#lose());
  }

  connect() {
    this.#close();
    this.#socket = Object.assign(new WebSocket(this.address), {
      onopen: () => this.eventBus.fire("live.connected"),
      onclose: () => this.#lose(),
      onmessage: (/** @type {MessageEvent} */ message) => {
        this.#after(LONGEST_SILENCE_MS, () => this.#lose());
        const { event, data } = JSON.parse(message.data);
        this.eventBus.fire(`live.${event}`, { data });
      },
    });
    this.#after(LONGEST_SILENCE_MS, () => this.#lose());
  }

  /** @param {object} message dropped while there is no connection */
  send(message) {
    if (this.#socket?.readyState === WebSocket.OPEN) this.#socket.send(JSON.stringify(message));
  }

  #lose() {
    this.#close();
    this.eventBus.fire("live.disconnected");
    this.#retry();
  }

  #retry() {
    this.#after(RETRY_MS, async () =>
      (await this.isWorthTrying()) ? this.connect() : this.#retry(),
    );
  }

  #close() {
    clearTimeout(this.#timer);
    if (!this.#socket) return;
    Object.assign(this.#socket, { onopen: null, onclose: null, onmessage: null }).close();
    this.#socket = undefined;
  }

  /**
   * @param {number} delayMs
   * @param {() => void} then replaces whatever was to happen next
   */
  #after(delayMs, then) {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(then, delayMs);
  }
}
