// These packages bring no types.
declare module "bpmnlint/*";
declare module "bpmn-js-token-simulation/*";
declare module "diagram-js-minimap";
