/** @import { LifeCycle, Transition } from "../types.js" */
import { Graph, layout } from "@dagrejs/dagre";

import { LOOP_HEIGHT, PORT_SPACING, loopOver, route } from "./lifeCycleArrows.js";

export const LINE_HEIGHT = 15;
export const ANY_VALUE = "*";

const WIDEST_TEXT = 110;
const MOST_ACTIONS = 3;
const PADDING = { x: 14, y: 9 };
const SPACING = { nodesep: 18, edgesep: 14, ranksep: 68, marginx: 4, marginy: 4 };

/**
 * Positions are centres.
 * @typedef {{ lines: string[], x: number, y: number, width: number, height: number }} Text
 * @typedef {Text & { value: string }} Box
 * @typedef {{ transition: Transition, path: string, label: Text }} Arrow
 */

/**
 * @param {LifeCycle} cycle
 * @param {(text: string) => number} measure the width of a line
 * @param {boolean} [vertical] whether it runs downwards. The arrows' paths then have x and y exchanged.
 * @returns {{ width: number, height: number, vertical?: boolean, boxes: Box[], arrows: Arrow[] }}
 */
export function layOut(cycle, measure, vertical) {
  /** @type {<T extends Text>(text: T) => T} */
  const turned = (text) =>
    vertical ? { ...text, x: text.y, y: text.x, width: text.height, height: text.width } : text;
  const boxes = boxesOf(cycle, measure).map(turned);
  const moves = cycle.transitions.map((transition) => ({
    transition,
    from: boxes.findIndex((box) => box.value === (transition.source ?? ANY_VALUE)),
    to: boxes.findIndex((box) => box.value === transition.target),
    label: turned(text(shortened(transition.actions), measure)),
  }));
  const loops = moves.filter(({ from, to }) => from === to);
  const links = moves.filter(({ from, to }) => from !== to);

  const graph = new Graph().setGraph({ ...SPACING, rankdir: "LR" });
  boxes.forEach((box, index) => {
    const ports = links.filter(({ from, to }) => from === index || to === index).length;
    box.height = Math.max(box.height, ports * PORT_SPACING);
    graph.setNode(`${index}`, roomFor(box, loops.find(({ from }) => from === index)?.label));
  });
  for (const { from, to, label } of links) {
    graph.setEdge(`${from}`, `${to}`, { width: label.width, height: label.height, labelpos: "c" });
  }
  layout(graph);

  const nodes = boxes.map((_, index) => graph.node(`${index}`));
  const edges = links.map(({ from, to }) => graph.edge(`${from}`, `${to}`));
  boxes.forEach((box, index) => Object.assign(box, { x: nodes[index].x, y: nodes[index].y }));
  const courses = links.map(({ from, to }, index) => ({
    source: boxes[from],
    between: edges[index].points.slice(1, -1),
    target: boxes[to],
  }));
  const arrows = [
    ...loops.map(({ transition, from, label }) => ({
      transition,
      ...loopOver(boxes[from], label),
    })),
    ...links.map(({ transition, label }, index) => ({
      transition,
      path: route(courses[index], courses, [...nodes, ...edges]),
      label: { ...label, x: edges[index].x, y: edges[index].y },
    })),
  ];
  const { width, height } = turned(graph.graph());
  const labelled = arrows.map((arrow) => ({ ...arrow, label: turned(arrow.label) }));
  return { width, height, vertical, boxes: boxes.map(turned), arrows: labelled };
}

/**
 * Cycles are broken in the order of the boxes, so the initial value goes first to stay leftmost.
 * @param {LifeCycle} cycle
 * @param {(text: string) => number} measure
 */
function boxesOf({ values, initial, transitions }, measure) {
  const fromAny = transitions.some((each) => each.source === null);
  return [...values, ...(fromAny ? [{ name: ANY_VALUE, label: "Any status" }] : [])]
    .sort((one, other) => Number(other.name === initial) - Number(one.name === initial))
    .map(({ name, label }) => ({ ...padded(text([label], measure)), value: name }));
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
  const above = LOOP_HEIGHT + loopLabel.height;
  return { width: Math.max(width, loopLabel.width), height: height + 2 * above };
}
