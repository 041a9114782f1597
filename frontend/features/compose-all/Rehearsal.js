const BPMN = "http://www.omg.org/spec/BPMN/20100524/MODEL";
const REFERRING = ["id", "sourceRef", "targetRef"];

/**
 * A copy of the process that is never drawn. Steps are expanded in it one by one to learn the
 * statuses at the next, while the diagram itself waits for the one change at the end.
 */
export class Rehearsal {
  #expanded = 0;

  /** @param {string} xml */
  constructor(xml) {
    this.document = parsed(xml);
  }

  get xml() {
    return new XMLSerializer().serializeToString(this.document);
  }

  /**
   * Turns a step into a sub-process that holds a plan.
   * @param {string} id
   * @param {string} xml the plan as the server draws it
   */
  expand(id, xml) {
    const step = /** @type {Element} */ (this.document.querySelector(`[id="${CSS.escape(id)}"]`));
    const subProcess = this.document.createElementNS(BPMN, "subProcess");
    for (const { namespaceURI, name, value } of step.attributes)
      subProcess.setAttributeNS(namespaceURI, name, value);

    const [plan] = parsed(xml).getElementsByTagNameNS(BPMN, "process");
    const prefix = `Rehearsed_${++this.#expanded}_`;
    for (const element of plan.children) {
      for (const name of REFERRING.filter((each) => element.hasAttribute(each))) {
        element.setAttribute(name, prefix + element.getAttribute(name));
      }
    }
    for (const listing of plan.querySelectorAll("incoming, outgoing")) listing.remove();
    subProcess.append(...step.children, ...plan.children);
    step.replaceWith(subProcess);
  }
}

/** @param {string} xml */
function parsed(xml) {
  return new DOMParser().parseFromString(xml, "application/xml");
}
