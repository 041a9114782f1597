/** @import { EventBus, Selection } from "../../types.js" */
/** @import { LiveSocket } from "./LiveSocket.js" */
import { signal } from "@preact/signals";

/** @typedef {{ id: string, user: string, selection: string[] }} Peer one of a colleague's tabs */

const COLOURS = 6;
const MOST_SELECTED = 200;
const PAUSE_MS = 50;
/** Each peer is announced every five seconds, unless its web process has died. */
const LIFETIME_MS = 16_000;

/** Who else has this process open, and what they have selected. */
export class Presence {
  static $inject = ["config.page", "liveSocket", "selection", "eventBus"];

  peers = signal(/** @type {Peer[]} */ ([]));

  /** @type {Map<string, ReturnType<typeof setTimeout>>} */
  #expiries = new Map();
  /** @type {string[]} in the order of their arrival */
  #users = [];

  /**
   * @param {HTMLElement} page
   * @param {LiveSocket} connection
   * @param {Selection} selection
   * @param {EventBus} eventBus
   */
  constructor(page, connection, selection, eventBus) {
    /** @type {ReturnType<typeof setTimeout> | undefined} */
    let timer;
    const tell = () => {
      const ids = selection.get().map((element) => (element.labelTarget ?? element).id);
      connection.send({ selection: [...new Set(ids)].slice(0, MOST_SELECTED) });
    };
    eventBus.on(["selection.changed", "live.connected"], () => {
      clearTimeout(timer);
      timer = setTimeout(tell, PAUSE_MS);
    });
    eventBus.on("live.present", (/** @type {{ data: Peer }} */ { data }) => {
      if (data.user !== page.dataset.user) this.#meet(data);
    });
    eventBus.on("live.absent", (/** @type {{ data: Peer }} */ { data }) => this.#forget(data.id));
    eventBus.on("live.disconnected", () => void (this.peers.value = []));
  }

  /** @param {string} user */
  colourClassOf(user) {
    return `peer-colour-${this.#users.indexOf(user) % COLOURS}`;
  }

  /** @param {Peer} peer */
  #meet(peer) {
    clearTimeout(this.#expiries.get(peer.id));
    const expiry = setTimeout(() => this.#forget(peer.id), LIFETIME_MS);
    this.#expiries.set(peer.id, expiry);
    if (!this.#users.includes(peer.user)) this.#users.push(peer.user);

    const peers = this.peers.value;
    const index = peers.findIndex(({ id }) => id === peer.id);
    if (index < 0) this.peers.value = [...peers, peer];
    else if (String(peers[index].selection) !== String(peer.selection))
      this.peers.value = peers.map((each) => (each.id === peer.id ? peer : each));
  }

  /** @param {string} id */
  #forget(id) {
    clearTimeout(this.#expiries.get(id));
    this.#expiries.delete(id);
    this.peers.value = this.peers.value.filter((peer) => peer.id !== id);
  }
}
