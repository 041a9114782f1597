// What the server answers about the step from one version of a model to another.
import type { Process } from "../../api/types.js";
import type { Judgement, Rule, Standing } from "../types.js";

export interface Difference {
  object: string;
  change: "added" | "removed" | "changed" | "renamed" | "relabelled";
  subject: string;
  before: string;
  after: string;
}

export interface Remark {
  element: string;
  message: string;
}

export interface Rescue extends Remark {
  replan: string;
}

/** What a move would do to one process. */
export interface ForeseenMove {
  id: number;
  name: string;
  version: number;
  status: Process["status"];
  movable: boolean;
  problems: Remark[];
  losses: Remark[];
  complete: boolean;
}

export interface RenameChoice {
  item: string;
  kind: "object" | "variable" | "value" | "action";
  words: string;
  place: string[];
  name: string;
  suggested: string;
  options: { name: string; words: string }[];
}

export interface Impact {
  differences: Difference[];
  difference_count: number;
  renames: RenameChoice[];
  rules: (Rule & Judgement & { before: Standing })[];
  moves: ForeseenMove[];
  processes: Pick<ForeseenMove, "id" | "name" | "version" | "problems">[];
  hidden_processes: number;
  unchecked_processes: number;
  rescues: Rescue[];
}

/** A move in a process's history. `source` is null once that version is deleted. */
export interface Move {
  revision: number;
  author: string | null;
  source: number | null;
  from_version: number;
  to_version: number;
  losses: Remark[];
}
