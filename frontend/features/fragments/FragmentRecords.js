/** @import { BpmnFactory, Canvas, Element, ElementRegistry, EventBus, Moddle, ModdleElement, Modeler, Modeling } from "../../types.js" */
import { is } from "bpmn-js/lib/util/ModelUtil.js";

import { holderAround, recordsOf } from "../../bpmn/fragments.js";

/** @typedef {{ attributes: object, actions: number }} Copy of a record, and the size of its plan */

const REARRANGING = [
  "elements.create",
  "elements.delete",
  "elements.move",
  "shape.replace",
  "splice.change",
];
const AFTER_BPMN_JS = 450;

/** The `sam:fragment` elements. After each edit, each has parts and each part has one beside it. */
export class FragmentRecords {
  static $inject = [
    "modeling",
    "bpmnFactory",
    "moddle",
    "bpmnjs",
    "canvas",
    "elementRegistry",
    "eventBus",
  ];

  /** @type {Map<string, Copy>} by the id that pasted parts name */
  pasted = new Map();

  /**
   * @param {Modeling} modeling
   * @param {BpmnFactory} bpmnFactory
   * @param {Moddle} moddle
   * @param {Modeler} modeler
   * @param {Canvas} canvas
   * @param {ElementRegistry} elementRegistry
   * @param {EventBus} eventBus
   */
  constructor(modeling, bpmnFactory, moddle, modeler, canvas, elementRegistry, eventBus) {
    this.modeling = modeling;
    this.bpmnFactory = bpmnFactory;
    this.moddle = moddle;
    this.modeler = modeler;
    this.canvas = canvas;
    this.elementRegistry = elementRegistry;
    const events = REARRANGING.map((command) => `commandStack.${command}.postExecuted`);
    eventBus.on(events, AFTER_BPMN_JS, () => this.#settle());
    eventBus.on(
      "commandStack.elements.delete.preExecute",
      (/** @type {{ context: { elements: Element[] } }} */ { context }) =>
        context.elements.filter(carriesPlan).forEach((part) => this.withdrawVerdict(part)),
    );
  }

  newId() {
    return this.moddle.ids.nextPrefixed("Fragment_", this);
  }

  /**
   * @param {ModdleElement} container a process or a sub-process
   * @param {object} attributes
   */
  add(container, attributes) {
    const record = this.moddle.create("sam:Fragment", { id: this.newId(), ...attributes });
    const extensions =
      container.extensionElements ?? this.bpmnFactory.create("bpmn:ExtensionElements");
    extensions.$parent = container;
    record.$parent = extensions;
    this.set(container, { extensionElements: extensions });
    this.set(extensions, { values: [...extensions.get("values"), record] });
    return record;
  }

  /**
   * The verdict was about the plan as it was inserted.
   * @param {Element} part that is being changed by hand
   */
  withdrawVerdict({ businessObject }) {
    const holder = holderAround(businessObject);
    if (holder?.verdict) this.set(holder, { verdict: undefined });
  }

  /**
   * An undoable change to something that may have no shape.
   * @param {ModdleElement} element
   * @param {object} properties
   */
  set(element, properties) {
    const shown = /** @type {Element} */ (
      this.elementRegistry.get(element.id) ?? this.canvas.getRootElement()
    );
    this.modeling.updateModdleProperties(shown, element, properties);
  }

  #settle() {
    const all = /** @type {ModdleElement[]} */ (this.modeler.getDefinitions().rootElements).flatMap(
      withContents,
    );
    const records = all.flatMap((owner) => recordsOf(owner).map((record) => ({ owner, record })));
    const parts = all.filter((each) => each.partOf);
    const named = new Set(parts.map((part) => part.partOf));

    for (const id of named) {
      const own = parts.filter((part) => part.partOf === id);
      const home = this.#homeFor(
        own,
        records.find(({ record }) => record.id === id),
      );
      for (const part of own) if (part.$parent !== home) this.set(part, { partOf: undefined });
    }
    for (const { owner, record } of records) {
      const used = parts.some((part) => part.partOf === record.id && part.$parent === owner);
      if (!used) this.#remove(owner, record);
    }
  }

  /**
   * Where the parts of one fragment belong. Its record follows them if they all went elsewhere.
   * @param {ModdleElement[]} parts
   * @param {{ owner: ModdleElement, record: ModdleElement }} [known]
   */
  #homeFor(parts, known) {
    if (parts.some((part) => part.$parent === known?.owner)) return known?.owner;
    const [{ partOf: id, $parent: home }] = parts;
    const copy = known ? copyOf(known.record, parts) : this.pasted.get(id);
    const together = parts.filter((part) => part.$parent === home && isWork(part));
    if (!copy || together.length < copy.actions) return undefined;
    this.add(home, { ...copy.attributes, id });
    return home;
  }

  /**
   * @param {ModdleElement} owner
   * @param {ModdleElement} record
   */
  #remove(owner, record) {
    const extensions = owner.extensionElements;
    const values = extensions.values.filter((/** @type {unknown} */ each) => each !== record);
    if (values.length > 0) this.set(extensions, { values });
    else this.set(owner, { extensionElements: undefined });
  }
}

/**
 * @param {ModdleElement} record
 * @param {ModdleElement[]} nodes among which are its parts
 * @returns {Copy}
 */
export function copyOf(record, nodes) {
  const entries = Object.entries(record).filter(([name]) => !name.startsWith("$"));
  const actions = nodes.filter((node) => node.partOf === record.id && isWork(node)).length;
  return { attributes: Object.fromEntries(entries), actions };
}

/**
 * Whether a node is one of a plan's tasks or phases.
 * @param {ModdleElement} node
 */
function isWork(node) {
  return Boolean(node.action || node.phase);
}

/** @param {Element} element */
function carriesPlan(element) {
  return !element.labelTarget && (isWork(element.businessObject) || is(element, "bpmn:Gateway"));
}

/**
 * @param {ModdleElement} element
 * @returns {ModdleElement[]}
 */
function withContents(element) {
  return [element, ...(element.flowElements ?? []).flatMap(withContents)];
}
