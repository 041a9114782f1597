/** @import { LifeCycle, Transition } from "../types.js" */
/** @import { Text } from "./lifeCycleLayout.js" */
import { useId, useMemo } from "preact/hooks";

import { Searchable } from "../Searchable.jsx";
import { ANY_VALUE, LINE_HEIGHT, layOut } from "./lifeCycleLayout.js";
import "./life-cycle.css";

/** Beyond this a picture is a tangle, and slow to lay out. */
const MOST_DRAWN = 60;

const ruler = /** @type {CanvasRenderingContext2D} */ (
  document.createElement("canvas").getContext("2d")
);

/** @param {{ cycle: LifeCycle, unreached: Set<string> }} props `unreached` holds facts */
export function LifeCycleCard({ cycle, unreached }) {
  const drawn = Math.max(cycle.values.length, cycle.transitions.length) <= MOST_DRAWN;
  const initial = cycle.values.find((each) => each.name === cycle.initial)?.label;
  return (
    <section class="card life-cycle">
      <h3>{cycle.label}</h3>
      {drawn && <Picture cycle={cycle} unreached={unreached} />}
      <details open={!drawn}>
        <summary>{drawn ? "In words" : "In words, since it is too large to draw"}</summary>
        <div class="stack">
          <p>
            It starts as {initial}. {cycle.transitions.length === 0 && "No action changes it."}
          </p>
          <Searchable
            label={`Search ${cycle.label}`}
            items={cycle.transitions.map((each) => sentence(cycle, each))}
            textOf={String}
          >
            {(shown) => (
              <ul>
                {shown.map((each) => (
                  <li key={each}>{each}</li>
                ))}
              </ul>
            )}
          </Searchable>
        </div>
      </details>
    </section>
  );
}

/** @param {{ cycle: LifeCycle, unreached: Set<string> }} props */
function Picture({ cycle, unreached }) {
  const { width, height, boxes, arrows } = useMemo(() => {
    ruler.font = `12px ${getComputedStyle(document.body).fontFamily}`;
    return layOut(cycle, (line) => ruler.measureText(line).width);
  }, [cycle]);
  const head = useId();
  const never = cycle.values.filter((each) => unreached.has(each.fact)).map((each) => each.name);
  /** @param {string} value */
  const kindOf = (value) =>
    (value === cycle.initial && "initial") ||
    (value === ANY_VALUE && "any") ||
    (never.includes(value) ? "unreached" : "");
  const name = `Life cycle of ${cycle.label}`;
  return (
    <div class="picture" tabIndex={0} role="group" aria-label={name}>
      <svg role="img" aria-label={name} viewBox={`0 0 ${width} ${height}`} {...fitted(width)}>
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
        {arrows.map(({ path }) => (
          <path key={path} class="arrow" d={path} marker-end={`url(#${head})`} />
        ))}
        {arrows.map(({ path, label, transition }) => (
          <Boxed key={path} kind="caption" text={label} title={sentence(cycle, transition)} />
        ))}
        {boxes.map((box) => (
          <Boxed key={box.value} kind={`value ${kindOf(box.value)}`} text={box} />
        ))}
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
  return { width, style: { minWidth: `${0.75 * width}px` } };
}

/** @param {{ kind: string, text: Text, title?: string }} props */
function Boxed({ kind, text: { lines, x, y, width, height }, title }) {
  return (
    <g class={kind}>
      {title && <title>{title}</title>}
      <rect x={x - width / 2} y={y - height / 2} width={width} height={height} rx="7" />
      {lines.map((line, index) => (
        <text key={index} x={x} y={y + (index - (lines.length - 1) / 2) * LINE_HEIGHT}>
          {line}
        </text>
      ))}
    </g>
  );
}

/**
 * @param {LifeCycle} cycle
 * @param {Transition} transition
 */
function sentence({ values }, { source, target, actions }) {
  const [from, to] = [source, target].map((name) => values.find((each) => each.name === name));
  const move = from === to ? "Stays" : `From ${from?.label ?? "any status"} to`;
  return `${move} ${to?.label}: ${actions.join(" or ")}`;
}
