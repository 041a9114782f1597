/** @import { Visit } from "../api/types.js" */
import "./run.css";

/**
 * The steps of one run through the process, with the outcomes that they have in it.
 * @param {{ run: Visit[], onShow?: (element: string) => void }} props
 */
export function Run({ run, onShow }) {
  const steps = run.filter((visit) => visit.name);
  if (steps.length === 0) return <p class="muted">This happens before any other step is taken.</p>;
  return (
    <>
      <h3>It happens after these steps</h3>
      <ol class="run" aria-label="A run that shows it" tabIndex={onShow ? undefined : 0}>
        {steps.map(({ element, name, outcome }, index) => (
          <li key={index}>
            {onShow ? <button onClick={() => onShow(element)}>{name}</button> : name}
            {outcome && <div class="hint">{outcome}</div>}
          </li>
        ))}
      </ol>
    </>
  );
}
