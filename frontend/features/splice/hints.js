/** Hints that keep bpmn-js from laying out, snapping or resizing anything of its own accord. */
export const asGiven = () => ({
  attachSupport: false,
  autoResize: false,
  createElementsBehavior: false,
  labelBehavior: false,
  layout: false,
  layoutConnection: false,
  recurse: false,
});
