/** @import { LifeCycle, Transition } from "../types.js" */
/** @import { Text } from "./lifeCycleLayout.js" */
import { useId, useMemo } from "preact/hooks";

import { ANY_VALUE, LINE_HEIGHT, layOut } from "./lifeCycleLayout.js";
import { useDragging } from "./useDragging.js";
import "./life-cycle.css";

/** Beyond this a picture is a tangle, and slow to lay out. */
const MOST_DRAWN = 60;
/** The scale at which it can still be read. */
const SMALLEST = 0.75;

const ruler = /** @type {CanvasRenderingContext2D} */ (
  document.createElement("canvas").getContext("2d")
);

/** @param {LifeCycle} cycle */
export const isDrawable = ({ values, transitions }) =>
  Math.max(values.length, transitions.length) <= MOST_DRAWN;

/**
 * What the model editor adds: statuses and arrows can be selected, and arrows drawn.
 * @typedef {object} Editing
 * @property {number} room the width to fit into, since nothing can be dragged out of sight
 * @property {string} selected
 * @property {(id: string) => void} onSelect
 * @property {(from: string, to: string) => void} onDraw
 */

/** @param {{ cycle: LifeCycle, unreached: Set<string>, editing?: Editing }} props */
export function LifeCyclePicture({ cycle, unreached, editing }) {
  const { width, height, vertical, boxes, arrows } = useMemo(() => {
    ruler.font = `12px ${getComputedStyle(document.body).fontFamily}`;
    /** @param {string} line */
    const measure = (line) => ruler.measureText(line).width;
    const across = layOut(cycle, measure);
    if (!editing || across.width * SMALLEST <= editing.room) return across;
    const down = layOut(cycle, measure, true);
    return down.width < across.width ? down : across;
  }, [cycle]);
  const head = useId();
  const never = cycle.values.filter((each) => unreached.has(each.fact)).map((each) => each.name);
  /** @param {string} value */
  const kindOf = (value) =>
    (value === cycle.initial && "initial") ||
    (value === ANY_VALUE && "any") ||
    (never.includes(value) ? "unreached" : "");
  const { drag, handlers } = useDragging((from, to) => {
    if (to === ANY_VALUE) return;
    if (from === to) editing?.onSelect(to);
    else editing?.onDraw(from, to);
  });
  const source = drag?.over !== drag?.from && boxes.find((box) => box.value === drag?.from);
  /** @param {string[]} [ids] */
  const chosen = (ids = []) => (ids.includes(editing?.selected ?? "") ? "selected" : "");
  /** @param {string} value */
  const controlOf = (value) =>
    value !== ANY_VALUE && {
      role: "button",
      tabindex: 0,
      onKeyDown: (/** @type {KeyboardEvent} */ { key }) =>
        (key === "Enter" || key === " ") && editing?.onSelect(value),
    };
  /** One click after another goes through an arrow's actions. @param {Transition} transition */
  const selectNext = ({ ids = [] }) =>
    editing?.onSelect(ids[(ids.indexOf(editing.selected) + 1) % ids.length]);
  const name = `Life cycle of ${cycle.label}`;
  return (
    <div
      class={`picture ${editing ? "editable" : ""}`}
      tabIndex={editing ? undefined : 0}
      role="group"
      aria-label={name}
    >
      <svg
        {...(editing ? handlers : { role: "img", "aria-label": name })}
        viewBox={`0 0 ${width} ${height}`}
        {...fitted(width)}
      >
        <marker
          id={head}
          viewBox="0 0 8 8"
          refX="8"
          refY="4"
          markerWidth="6"
          markerHeight="6"
          orient="auto"
        >
          <path d="M0,0 L8,4 L0,8 Z" />
        </marker>
        {arrows.map(({ path, transition }) => (
          <path
            key={path}
            class={`arrow ${chosen(transition.ids)}`}
            d={path}
            transform={vertical ? "matrix(0 1 1 0 0 0)" : undefined}
            marker-end={`url(#${head})`}
          />
        ))}
        {arrows.map(({ path, label, transition }) => (
          <Boxed
            key={path}
            kind={`caption ${chosen(transition.ids)}`}
            text={label}
            title={sentence(cycle, transition)}
            onClick={() => selectNext(transition)}
          />
        ))}
        {boxes.map((box) => (
          <Boxed
            key={box.value}
            kind={`value ${kindOf(box.value)} ${box.value === drag?.over ? "selected" : chosen([box.value])}`}
            text={box}
            data-value={box.value}
            {...(editing && controlOf(box.value))}
          />
        ))}
        {drag && source && (
          <path
            class="arrow selected drawn"
            d={`M${source.x},${source.y} L${drag.to.x},${drag.to.y}`}
            marker-end={`url(#${head})`}
          />
        )}
      </svg>
      {never.length > 0 && <p class="hint">A dashed status is never reached.</p>}
    </div>
  );
}

/**
 * A wide picture shrinks as long as it stays legible, and then scrolls.
 * @param {number} width
 */
function fitted(width) {
  return { width, style: { minWidth: `${SMALLEST * width}px` } };
}

/** @param {{ kind: string, text: Text, title?: string } & Record<string, any>} props */
function Boxed({ kind, text: { lines, x, y, width, height }, title, ...rest }) {
  return (
    <g class={kind} {...rest}>
      {title && <title>{title}</title>}
      <rect x={x - width / 2} y={y - height / 2} width={width} height={height} rx="7" />
      {lines.map((line, index) => (
        <text key={index} x={x} y={y + (index - (lines.length - 1) / 2) * LINE_HEIGHT}>
          {index < lines.length - 1 ? `${line} ` : line}
        </text>
      ))}
    </g>
  );
}

/**
 * @param {LifeCycle} cycle
 * @param {Transition} transition
 */
export function sentence({ values }, { source, target, actions }) {
  const [from, to] = [source, target].map((name) => values.find((each) => each.name === name));
  const move = from === to ? "Stays" : `From ${from?.label ?? "any status"} to`;
  return `${move} ${to?.label}: ${actions.join(" or ")}`;
}
