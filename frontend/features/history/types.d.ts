import type { Move } from "../../modeling/change/types.js";

export interface Revision {
  number: number;
  author: string | null;
  created: string;
  name: string;
  restored_from: number | null;
  approved: boolean;
  move: Move | null;
  uploaded: boolean;
}

/** Revisions that were saved without a long pause. */
export interface Sitting {
  first: number;
  last: Revision;
  authors: string[];
}

export interface Change {
  kind: "added" | "removed" | "changed" | "moved";
  element: string | null;
  message: string;
}

export interface Comparison {
  old?: Revision & { xml: string };
  new: Revision & { xml: string };
  changes: Change[];
}

export interface Shown {
  revision: number;
  /** The revision from which changes are shown. */
  against?: number | null;
  title?: string;
}
