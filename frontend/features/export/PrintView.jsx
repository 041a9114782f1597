/** @import { Picture } from "./pictures.js" */
/** @import { Row } from "./steps.js" */
import { descriptionOf, kindOf, nameOf } from "../../bpmn/wording.js";
import { showSheet } from "../../ui/dialogs.jsx";
import { Icon } from "../../ui/Icon.jsx";
import { subjectOf, titleOf } from "../diagrams/diagrams.js";
import { addressOf } from "./pictures.js";
import { stepsOf } from "./steps.js";

/** @type {[heading: string, cell: (row: Row) => string][]} Those with nothing to say are left out. */
const COLUMNS = [
  ["Who", (row) => row.who],
  ["When", (row) => row.when],
  ["Description", (row) => descriptionOf(row.step)],
];

/**
 * @param {string} name
 * @param {Picture[]} pictures
 */
export function showPrintView(name, pictures) {
  showSheet({
    title: "Printable page",
    kind: "print-sheet",
    tools: (
      <button class="button primary" autofocus onClick={() => window.print()}>
        <Icon name="printer" /> Print
      </button>
    ),
    view: (
      <article class="sheet-body stack" tabIndex={0}>
        <h1>{name}</h1>
        {pictures.map((picture, index) => (
          <Part key={index} {...picture} titled={pictures.length > 1} />
        ))}
      </article>
    ),
  });
}

/** @param {Picture & { titled: boolean }} props */
function Part({ diagram, svg, titled }) {
  const subject = subjectOf(diagram);
  const inPools = subject.participants?.flatMap((/** @type {any} */ pool) => pool.processRef ?? []);
  const descriptions = [subject, ...(inPools ?? [])].map(descriptionOf).filter(Boolean);
  const rows = stepsOf(diagram);
  return (
    <section>
      {titled && titleOf(diagram) && <h2>{titleOf(diagram)}</h2>}
      {descriptions.map((text, index) => (
        <p key={index}>{text}</p>
      ))}
      <img src={addressOf(svg)} alt={`Diagram ${titleOf(diagram)}`} />
      {rows.length > 0 && <Steps rows={rows} />}
    </section>
  );
}

/** @param {{ rows: Row[] }} props */
function Steps({ rows }) {
  const columns = COLUMNS.filter(([, cell]) => rows.some(cell));
  return (
    <table>
      <thead>
        <tr>
          <th>No.</th>
          <th>Step</th>
          {columns.map(([heading]) => (
            <th key={heading}>{heading}</th>
          ))}
        </tr>
      </thead>
      <tbody>
        {rows.map((row, index) => (
          <tr key={row.step.id}>
            <td>{index + 1}</td>
            <th scope="row">
              {nameOf(row.step) || kindOf(row.step)}
              {row.step.get("sam:fails") && <span class="print-warning"> (may fail)</span>}
            </th>
            {columns.map(([heading, cell]) => (
              <td key={heading}>{cell(row)}</td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}
