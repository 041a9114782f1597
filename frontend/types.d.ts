// Short names for the library types that the features share.
export type { Connection, Element, ModdleElement, Parent, Shape } from "bpmn-js/lib/model/Types.js";
export type { default as BpmnFactory } from "bpmn-js/lib/features/modeling/BpmnFactory.js";
export type { default as ElementFactory } from "bpmn-js/lib/features/modeling/ElementFactory.js";
export type { default as Modeler } from "bpmn-js/lib/Modeler.js";
export type { default as Modeling } from "bpmn-js/lib/features/modeling/Modeling.js";
export type { default as TextRenderer } from "bpmn-js/lib/draw/TextRenderer.js";
export type { default as Canvas } from "diagram-js/lib/core/Canvas.js";
export type { default as CommandStack } from "diagram-js/lib/command/CommandStack.js";
export type { default as ElementRegistry } from "diagram-js/lib/core/ElementRegistry.js";
export type { default as EventBus } from "diagram-js/lib/core/EventBus.js";
export type { default as Selection } from "diagram-js/lib/features/selection/Selection.js";
export type { Point, Rect } from "diagram-js/lib/util/Types.js";
export type { ComponentChildren } from "preact";
export type { ReadonlySignal, Signal } from "@preact/signals";

export interface Moddle {
  ids: { nextPrefixed(prefix: string, element: object): string; assigned(id: string): unknown };
  create(type: string, attributes?: object): any;
  fromXML(xml: string): Promise<{ rootElement: any }>;
}

export interface DirectEditing {
  isActive(): boolean;
  getValue(): string;
  complete(): void;
}
