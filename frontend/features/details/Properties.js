/** @import { BpmnFactory, Element, ModdleElement, Modeler, Modeling } from "../../types.js" */

/** The changes that the Details tab makes. Each is one step to undo. */
export class Properties {
  static $inject = ["modeling", "bpmnFactory", "bpmnjs"];

  /**
   * @param {Modeling} modeling
   * @param {BpmnFactory} factory
   * @param {Modeler} modeler
   */
  constructor(modeling, factory, modeler) {
    this.modeling = modeling;
    this.factory = factory;
    this.modeler = modeler;
  }

  /**
   * @param {Element} element
   * @param {object} values
   * @param {ModdleElement} [part] of the element, such as its timer
   */
  set(element, values, part) {
    if (part) this.modeling.updateModdleProperties(element, part, values);
    else this.modeling.updateProperties(element, values);
  }

  /**
   * @param {Element} element
   * @param {ModdleElement} owner what the element shows: itself, or the process in a pool
   * @param {string} text
   */
  describe(element, owner, text) {
    const first = text ? [this.create("Documentation", owner, { text })] : [];
    this.set(element, { documentation: [...first, ...owner.get("documentation").slice(1)] }, owner);
  }

  /**
   * An expression that is there keeps its language.
   * @param {Element} element
   * @param {ModdleElement} owner
   * @param {string} name
   * @param {string} body
   */
  express(element, owner, name, body) {
    if (body && owner[name]) return this.set(element, { body }, owner[name]);
    const expression = body ? this.create("FormalExpression", owner, { body }) : undefined;
    this.set(element, { [name]: expression }, owner);
  }

  /**
   * Points at the message, signal, error or escalation of that name, which is made if need be.
   * The one that it pointed at before is renamed only if nothing else uses it.
   *
   * @param {Element} element
   * @param {ModdleElement} owner
   * @param {string} type such as "Message"
   * @param {string} name
   */
  refer(element, owner, type, name) {
    const definitions = this.modeler.getDefinitions();
    /** @type {ModdleElement[]} */
    const roots = definitions.get("rootElements");
    const known = roots.find((each) => each.$type === `bpmn:${type}` && each.name === name);
    const property = `${type.toLowerCase()}Ref`;
    const old = owner[property];
    if (name && !known && old && countUses(definitions, property, old) === 1) {
      return this.set(element, { name }, old);
    }
    const target = name ? (known ?? this.create(type, definitions, { name })) : undefined;
    // An undo leaves it among the definitions, unused, where a redo finds it again.
    if (target && !known) roots.push(target);
    this.set(element, { [property]: target }, owner);
  }

  /**
   * @param {string} type
   * @param {ModdleElement} parent
   * @param {object} values
   * @returns {ModdleElement}
   */
  create(type, parent, values) {
    return Object.assign(this.factory.create(`bpmn:${type}`, values), { $parent: parent });
  }
}

/**
 * @param {ModdleElement} element
 * @param {string} property
 * @param {ModdleElement} target
 * @returns {number} how many elements, in this one or itself, point at the target
 */
function countUses(element, property, target) {
  // References are not enumerable, so these are the element's own parts.
  const parts = Object.values(element)
    .flat()
    .filter((part) => part?.$parent === element);
  const own = element[property] === target ? 1 : 0;
  return parts.reduce((sum, part) => sum + countUses(part, property, target), own);
}
