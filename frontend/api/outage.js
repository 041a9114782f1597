const PAUSE_MS = 2000;

const recoveries = new EventTarget();
let watching = false;

/**
 * Calls the listener each time that the server answers again after an outage.
 * @param {() => void} listener
 * @returns {() => void} what ends the calls
 */
export function onRecovery(listener) {
  recoveries.addEventListener("recovery", listener);
  return () => recoveries.removeEventListener("recovery", listener);
}

/**
 * Asks now and then until the outage is over, however many requests have run into it.
 * @param {() => Promise<boolean>} isOver
 */
export async function watchOutage(isOver) {
  if (watching) return;
  watching = true;
  do await new Promise((resolve) => setTimeout(resolve, PAUSE_MS));
  while (!(await isOver()));
  watching = false;
  recoveries.dispatchEvent(new Event("recovery"));
}
