import { useEffect, useRef, useState } from "preact/hooks";

import { messageOf } from "../../api/request.js";

/**
 * A list that is fetched page by page. What is shown stays while it is fetched anew.
 *
 * @template T
 * @param {(last: T | undefined) => Promise<{ results: T[], more: boolean }>} fetchAfter
 * @param {unknown[]} inputs a change in them fetches as many items anew as there are
 */
export function usePages(fetchAfter, inputs) {
  const initial = { items: /** @type {T[]} */ ([]), more: true, loading: true, problem: "" };
  const [state, setState] = useState(initial);
  const latest = useRef(0);

  /**
   * @param {T[]} items to go on from
   * @param {number} wanted
   */
  async function load(items, wanted) {
    const turn = ++latest.current;
    try {
      let more;
      do {
        const page = await fetchAfter(items.at(-1));
        [items, more] = [[...items, ...page.results], page.more];
      } while (more && items.length < wanted);
      if (turn === latest.current) setState({ items, more, loading: false, problem: "" });
    } catch (error) {
      if (turn === latest.current)
        setState({ ...state, loading: false, problem: messageOf(error) });
    }
  }
  useEffect(() => void load([], state.items.length), inputs);

  function loadMore() {
    setState({ ...state, loading: true });
    load(state.items, 0);
  }
  return { ...state, loadMore };
}
