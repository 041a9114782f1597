import { useState } from "preact/hooks";

import { messageOf } from "../api/request.js";

/** Runs what a button does, and keeps whether it is under way and how it failed. */
export function useAction() {
  const [state, setState] = useState({ busy: false, failure: "" });

  /** @param {() => Promise<unknown>} action */
  async function run(action) {
    setState({ busy: true, failure: "" });
    try {
      await action();
      setState({ busy: false, failure: "" });
    } catch (error) {
      setState({ busy: false, failure: messageOf(error) });
    }
  }
  return { ...state, run };
}
