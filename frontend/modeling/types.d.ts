// What the server answers about models, beyond what the editor's menus need.
import type { Model, Variable, WordedFact } from "../api/types.js";

export interface Version extends Model {
  latest: number;
}

export interface DescribedAction {
  name: string;
  label: string;
  precondition: string;
  outcomes: string[];
  role: string;
  repeatable: boolean;
  exceptional: boolean;
  note: string;
}

export interface Transition {
  source: string | null;
  target: string;
  actions: string[];
  /** Those of the actions, in a draft. */
  ids?: string[];
}

export interface LifeCycle extends Variable {
  transitions: Transition[];
}

export interface Findings {
  object: string;
  label: string;
  unreached: WordedFact[];
  dead_actions: { name: string; label: string }[];
  complete: boolean;
}

export interface Occurrence {
  possible: boolean | null;
  path: { label: string; object_label: string; words: string }[];
  conflict: WordedFact[];
}

export type Standing = "holds" | "broken" | "undecided" | "obsolete";

export interface Judgement extends Occurrence {
  id: number;
  standing: Standing;
}

export interface Rule {
  id: number;
  name: string;
  must: "reachable" | "unreachable";
  words: string;
  deletable?: boolean;
}

export interface Proposal {
  id: string;
  subject: string;
  text: string;
  applied: boolean;
}
