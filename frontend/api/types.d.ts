// What the server answers under /api/v1/.

export interface Process {
  role: "viewer" | "reviewer" | "editor" | "owner";
  status: string;
  archived: boolean;
  id: number;
  name: string;
  revision: number;
  xml: string;
  imported: { warnings: string[]; original: string | null } | null;
  model: ModelId | null;
}

export type ModelId = number;

export interface Model {
  id: ModelId;
  name: string;
  version: number;
}

export interface ObjectSummary {
  name: string;
  label: string;
  variables: string[];
  actions: number;
}

export interface Variable {
  name: string;
  label: string;
  initial: string;
  values: { name: string; label: string; fact: string }[];
}

export interface BusinessObject {
  name: string;
  label: string;
  variables: Variable[];
  actions: Action[];
}

export interface Action {
  name: string;
  label: string;
  outcomes: string[];
  precondition: string;
  role: string;
  repeatable: boolean;
  exceptional: boolean;
}

export interface ActionName {
  object: string;
  action: string;
}

export interface PlanRequest {
  start: string[];
  goal: string[];
  exclude: ActionName[];
  /** The objects of which the step begins a new instance. */
  fresh: string[];
}

export interface Job {
  id: number;
  state: "queued" | "running" | "done" | "cancelled" | "error";
  phase?: string;
  error?: string;
}

export interface WordedFact {
  fact: string;
  words: string;
}

export interface Result {
  verdict: "strong" | "weak" | "unsolvable" | "unknown";
  loops?: boolean;
  strong_cut_off?: boolean;
  conflict_minimal?: boolean;
  cut_off?: "time" | "memory";
}

/** A plan as BPMN. A large one also comes in phases, and one with several roles without lanes. */
export interface Drawings {
  bpmn: string;
  bpmn_flat?: string | null;
  bpmn_phases?: string | null;
  bpmn_phases_flat?: string | null;
}

/** One step of a run through a process. */
export interface Visit {
  element: string;
  name: string;
  outcome: string;
}

export interface Plan extends Drawings {
  verdict: Result["verdict"];
  result: Result;
  steps: number;
  red_tasks: number;
  actions: string[];
  /** The starts from the steps before that it relies on. */
  filled: string[];
  /** The branches of its opening gateway, if one plan cannot serve all runs. */
  cases: { words: string; steps: number }[];
}

/** The composer's answer for one step. Without a plan, `bpmn` is null and `reason` says why. */
export interface ComposedStep extends Plan {
  element: string;
  name: string;
  request: PlanRequest;
  objects: string[];
  reason: string;
  conflict: WordedFact[];
  stuck: { statuses: WordedFact[]; run: Visit[] } | null;
  notes: string[];
  alternatives: Plan[];
}

export interface MenuJob extends Job {
  complete: boolean;
  statuses: { variable: string; values: string[] }[];
  blocked: { fact: string; conflicts_with: WordedFact[]; partly: boolean }[];
}
