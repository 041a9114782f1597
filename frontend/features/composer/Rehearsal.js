import { moddleExtensions } from "../../bpmn/sam.js";

const BPMN = "http://www.omg.org/spec/BPMN/20100524/MODEL";
const REFERRING = ["id", "sourceRef", "targetRef"];

/**
 * A copy of the process that is never drawn, for asking which statuses it would have with other
 * steps. The diagram itself is left alone.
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
    const step = /** @type {Element} */ (this.#find(id));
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

  /** @param {string} id */
  dropGoal(id) {
    this.#find(id)?.removeAttributeNS(moddleExtensions.sam.uri, "goal");
  }

  /** @param {string} id */
  #find(id) {
    return this.document.querySelector(`[id="${CSS.escape(id)}"]`);
  }
}

/** @param {string} xml */
function parsed(xml) {
  return new DOMParser().parseFromString(xml, "application/xml");
}
