// The answer of processes/ID/check/.
import type { Visit } from "../../api/types.js";

export interface Note {
  element: string;
  message: string;
}

export interface Problem extends Note {
  /** An id that stays as long as the finding is the same. */
  finding: string;
  run: Visit[];
  repair: { part_of: string } | null;
  /** The fragment that it lies in, if any. */
  replan: string;
}

export interface RedTask {
  element: string;
  name: string;
  failures: string[];
  handled: boolean;
}

export interface Report {
  problems: Problem[];
  accepted: (Problem & { reason: string })[];
  unjudged: (Note & { kind: "believed" | "" })[];
  stale: (Note & { replan: string })[];
  conditions: { element: string; words: string }[];
  red_tasks: RedTask[];
  complete: boolean;
}
