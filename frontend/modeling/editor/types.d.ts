// A draft as the server sends it. docs/api/models.md describes it.
import type { ActionName, Job, Plan, WordedFact } from "../../api/types.js";
import type { Proposal, Version } from "../types.js";

export interface Entry {
  id: string;
  /** The technical name, as files and formulas spell it. */
  name: string;
  label: string;
}

export interface Variable extends Entry {
  initial: string;
  statuses: Entry[];
}

/** One variable has any of these statuses. */
export interface Clause {
  statuses: string[];
  negated: boolean;
}

export interface Group {
  join: "all" | "any";
  parts: Condition[];
  negated: boolean;
}

export type Condition = Clause | Group;

export interface Action extends Entry {
  pre: Group;
  outcomes: string[][];
  role: string;
  repeatable: boolean;
  exceptional: boolean;
  note: string;
}

export interface BusinessObject extends Entry {
  variables: Variable[];
  actions: Action[];
}

export type Content = BusinessObject[];

/** An entry, with what holds it. */
export type Item = { object: BusinessObject; siblings: Entry[] } & (
  | { kind: "object"; entry: BusinessObject }
  | { kind: "variable"; entry: Variable }
  | { kind: "status"; entry: Entry; variable: Variable }
  | { kind: "action"; entry: Action }
);

export type ItemOf<Kind> = Extract<Item, { kind: Kind }>;

export interface Draft {
  id: number;
  name: string;
  revision: number;
  editor: string;
  file: string;
  reading: Job;
  based_on: number | null;
  warnings: string[];
  proposals: Proposal[];
  replaces: Version | null;
}

export interface Judged {
  /** How many objects are still to be judged. */
  pending: number;
  revision: number;
  objects: { object: string; unreached: string[]; dead_actions: string[]; complete: boolean }[];
}

export interface Trial extends Plan {
  result: { parts: { nodes: (ActionName & { next: (number | string)[] })[] }[] } & Plan["result"];
  conflict: WordedFact[];
}

export interface Finding {
  item: Item;
  problem: string;
  reason: string;
}
