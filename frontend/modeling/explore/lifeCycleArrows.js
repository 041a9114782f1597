/** @import { Point } from "../../types.js" */
/** @import { Text } from "./lifeCycleLayout.js" */

export const LOOP_HEIGHT = 22;
export const PORT_SPACING = 9;

const LOOP_HALF_WIDTH = 12;
const HEAD_LENGTH = 8;

/**
 * `between` is the arrow's place in each column that it crosses.
 * @typedef {{ source: Text, between: Point[], target: Text }} Course
 */

/**
 * @param {Text} box
 * @param {Text} label
 */
export function loopOver({ x, y, height }, label) {
  const top = y - height / 2;
  const [left, right, peak] = [x - LOOP_HALF_WIDTH, x + LOOP_HALF_WIDTH, top - 1.2 * LOOP_HEIGHT];
  return {
    path: `M${left},${top} C${left - 8},${peak} ${right + 8},${peak} ${right},${top}`,
    label: { ...label, x, y: top - LOOP_HEIGHT - label.height / 2 },
  };
}

/**
 * An arrow is level within each column and bends only between columns, where nothing stands.
 * @param {Course} course
 * @param {Course[]} all
 * @param {{ x: number, width: number }[]} placed every box and label
 */
export function route({ source, between, target }, all, placed) {
  const way = Math.sign(target.x - source.x);
  /** @param {number} x */
  function reach(x) {
    const halves = placed.filter((each) => each.x === x).map((each) => each.width / 2);
    return way * (Math.max(0, ...halves) + (x === source.x || x === target.x ? HEAD_LENGTH : 0));
  }
  const start = port(source, between[0], all);
  const end = port(target, between[between.length - 1], all);
  const points = [{ ...start, x: source.x }, ...between, { ...end, x: target.x }];
  const bends = points.slice(1).map((to, index) => {
    const from = points[index];
    const [leave, arrive] = [from.x + reach(from.x), to.x - reach(to.x)];
    const middle = (leave + arrive) / 2;
    return `H${leave} C${middle},${from.y} ${middle},${to.y} ${arrive},${to.y}`;
  });
  return `M${start.x},${start.y} ${bends.join(" ")} H${end.x}`;
}

/**
 * The arrows at one side of a box meet it at heights of their own, in the order that they come in.
 * @param {Text} box
 * @param {Point} towards
 * @param {Course[]} all
 */
function port(box, towards, all) {
  const side = Math.sign(towards.x - box.x);
  const neighbours = all
    .flatMap(({ source, between, target }) => [
      ...(source === box ? between.slice(0, 1) : []),
      ...(target === box ? between.slice(-1) : []),
    ])
    .filter((each) => Math.sign(each.x - box.x) === side);
  const above = neighbours.filter((each) => each.y < towards.y).length;
  const offset = (above - (neighbours.length - 1) / 2) * PORT_SPACING;
  return { x: box.x + (side * box.width) / 2, y: box.y + offset };
}
