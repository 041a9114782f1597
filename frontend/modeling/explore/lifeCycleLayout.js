/** @import { Point } from "../../types.js" */
/** @import { LifeCycle, Transition } from "../types.js" */
import { Graph, layout } from "@dagrejs/dagre";

export const LINE_HEIGHT = 15;
export const ANY_VALUE = "*";

const WIDEST_TEXT = 110;
const MOST_ACTIONS = 3;
const PADDING = { x: 14, y: 9 };
const LOOP = { height: 22, halfWidth: 12 };
const HEAD_LENGTH = 8;
const MARGIN = 4;

/**
 * Positions are centres.
 * @typedef {{ lines: string[], x: number, y: number, width: number, height: number }} Text
 * @typedef {Text & { value: string }} Box
 * @typedef {{ transition: Transition, path: string, label: Text }} Arrow
 */

/**
 * @param {LifeCycle} cycle
 * @param {(text: string) => number} measure the width of a line
 * @returns {{ width: number, height: number, boxes: Box[], arrows: Arrow[] }}
 */
export function layOut({ values, initial, transitions }, measure) {
  const fromAny = transitions.some((each) => each.source === null);
  // Cycles are broken in the order of the boxes, so the initial value goes first to stay leftmost.
  const boxes = [...values, ...(fromAny ? [{ name: ANY_VALUE, label: "Any status" }] : [])]
    .sort((one, other) => Number(other.name === initial) - Number(one.name === initial))
    .map(({ name, label }) => ({ ...padded(text([label], measure)), value: name }));
  const placeOf = (/** @type {string | null} */ value) =>
    boxes.findIndex((box) => box.value === (value ?? ANY_VALUE));
  const moves = transitions.map((transition) => ({
    transition,
    from: placeOf(transition.source),
    to: placeOf(transition.target),
    label: text(shortened(transition.actions), measure),
  }));

  const graph = new Graph();
  const spacing = { nodesep: 18, edgesep: 14, ranksep: 60, marginx: MARGIN, marginy: MARGIN };
  graph.setGraph({ rankdir: "LR", ...spacing });
  boxes.forEach((box, index) => {
    const loop = moves.find(({ from, to }) => from === index && to === index);
    graph.setNode(`${index}`, roomFor(box, loop?.label));
  });
  for (const { from, to, label } of moves.filter((move) => move.from !== move.to)) {
    graph.setEdge(`${from}`, `${to}`, { width: label.width, height: label.height, labelpos: "c" });
  }
  layout(graph);

  boxes.forEach((box, index) => {
    const { x, y } = graph.node(`${index}`);
    Object.assign(box, { x, y });
  });
  const placed = [
    ...graph.nodes().map((name) => graph.node(name)),
    ...graph.edges().map((edge) => graph.edge(edge)),
  ];
  const arrows = moves.map(({ transition, from, to, label }) => {
    if (from === to) return { transition, ...loopOver(boxes[from], label) };
    const { points, x, y } = graph.edge(`${from}`, `${to}`);
    const path = route(boxes[from], points.slice(1, -1), boxes[to], placed);
    return { transition, path, label: { ...label, x, y } };
  });
  const { width, height } = graph.graph();
  return { width, height, boxes, arrows };
}

/** @param {string[]} actions */
function shortened(actions) {
  if (actions.length <= MOST_ACTIONS) return actions;
  return [...actions.slice(0, MOST_ACTIONS - 1), `${actions.length - MOST_ACTIONS + 1} more`];
}

/**
 * @param {string[]} phrases
 * @param {(text: string) => number} measure
 * @returns {Text}
 */
function text(phrases, measure) {
  const lines = phrases.flatMap((phrase, index) => wrap(index ? `or ${phrase}` : phrase, measure));
  const width = Math.ceil(Math.max(...lines.map(measure))) + 6;
  return { lines, x: 0, y: 0, width, height: lines.length * LINE_HEIGHT };
}

/**
 * @param {string} phrase
 * @param {(text: string) => number} measure
 */
function wrap(phrase, measure) {
  const [first, ...words] = phrase.split(" ");
  const lines = [first];
  for (const word of words) {
    const longer = `${lines.at(-1)} ${word}`;
    if (measure(longer) <= WIDEST_TEXT) lines[lines.length - 1] = longer;
    else lines.push(word);
  }
  return lines;
}

/** @param {Text} box */
function padded(box) {
  return { ...box, width: box.width + 2 * PADDING.x, height: box.height + 2 * PADDING.y };
}

/**
 * The layout library draws self-loops badly, so it is only asked to leave room for them.
 * @param {Text} box
 * @param {Text} [loopLabel]
 */
function roomFor({ width, height }, loopLabel) {
  if (!loopLabel) return { width, height };
  const above = LOOP.height + loopLabel.height;
  return { width: Math.max(width, loopLabel.width), height: height + 2 * above };
}

/**
 * @param {Text} box
 * @param {Text} label
 */
function loopOver({ x, y, height }, label) {
  const top = y - height / 2;
  const [left, right, peak] = [x - LOOP.halfWidth, x + LOOP.halfWidth, top - 1.2 * LOOP.height];
  return {
    path: `M${left},${top} C${left - 8},${peak} ${right + 8},${peak} ${right},${top}`,
    label: { ...label, x, y: top - LOOP.height - label.height / 2 },
  };
}

/**
 * An arrow is level within each column and bends only between columns, where nothing stands.
 * @param {Text} source
 * @param {Point[]} between its place in each column that it crosses
 * @param {Text} target
 * @param {{ x: number, width: number }[]} placed every box and label
 */
function route(source, between, target, placed) {
  const way = Math.sign(target.x - source.x);
  /** @param {number} x */
  const reach = (x) =>
    way * Math.max(0, ...placed.filter((each) => each.x === x).map((each) => each.width / 2));
  const [start, end] = [port(source, between[0]), port(target, between[between.length - 1])];
  const points = [{ ...start, x: source.x }, ...between, { ...end, x: target.x }];
  const bends = points.slice(1).map((to, index) => {
    const from = points[index];
    const head = index === between.length ? way * HEAD_LENGTH : 0;
    const [left, right] = [from.x + reach(from.x), to.x - reach(to.x) - head];
    const middle = (left + right) / 2;
    return `H${left} C${middle},${from.y} ${middle},${to.y} ${right},${to.y}`;
  });
  return `M${start.x},${start.y} ${bends.join(" ")} H${end.x}`;
}

/**
 * Arrows that go different ways meet a box's side at different heights.
 * @param {Text} box
 * @param {Point} towards
 */
function port({ x, y, width, height }, towards) {
  const spread = (height / 2 - 5) * Math.tanh((towards.y - y) / 45);
  return { x: x + (Math.sign(towards.x - x) * width) / 2, y: y + spread };
}
