/** Options that make every diagram, edited or previewed, look the same. */
export const look = {
  bpmnRenderer: { defaultStrokeColor: token("--text"), defaultFillColor: token("--surface") },
};

/** The colours of what may fail, as in the plans that the server draws. */
export const RED = { stroke: "#831311", fill: "#ffcdd2" };

/**
 * The value of a design token. Diagrams hold values, so that they look right outside the page.
 * @param {string} name
 */
export function token(name) {
  return getComputedStyle(document.documentElement).getPropertyValue(name).trim();
}
