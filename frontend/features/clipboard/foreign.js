/** @import { EventBus, ModdleElement } from "../../types.js" */

keepForeignData.$inject = ["eventBus", "moddle"];

/**
 * bpmn-js drops other tools' extensions when it copies an element or changes its kind.
 *
 * @param {EventBus} eventBus
 * @param {ModdleElement} moddle
 */
export function keepForeignData(eventBus, moddle) {
  /**
   * @param {ModdleElement} element
   * @returns {ModdleElement}
   */
  function clone({ $type, $descriptor, $children, ...properties }) {
    const children = $children && { $children: $children.map(clone) };
    return foreignElement(moddle, $type, $descriptor.ns.uri, { ...properties, ...children });
  }

  /** @param {{ property: ModdleElement }} copying */
  const copyElement = ({ property }) =>
    property?.$descriptor?.isGeneric ? clone(property) : undefined;

  /** @param {{ sourceElement: ModdleElement, targetElement: ModdleElement }} copying */
  function copyAttributes({ sourceElement, targetElement }) {
    const foreign = Object.entries(sourceElement.$attrs ?? {}).filter(([name]) =>
      /^(?!xsi:|sam:)[^:]+:/.test(name),
    );
    Object.assign(targetElement.$attrs, Object.fromEntries(foreign));
  }

  eventBus.on("moddleCopy.canCopyProperty", copyElement);
  eventBus.on("moddleCopy.canCopyProperties", 2000, copyAttributes);
}

/**
 * @param {ModdleElement} moddle
 * @param {string} type
 * @param {string} uri
 * @param {object} properties
 */
export function foreignElement(moddle, type, uri, properties) {
  return Object.assign(moddle.createAny(type, uri), properties);
}
