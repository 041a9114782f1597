/** What the diagram on screen descends from. */
export interface Base {
  revision: number;
  /** Our own text, if that revision merged it with others' changes which are not yet on screen. */
  xml?: string;
  /** The version of the model whose names the diagram on screen uses. */
  model?: number | null;
}

/** One request to save. */
export interface Sending {
  xml: string;
  /** The text of a request that was still under way, which the server is to save first. */
  earlier?: string;
}

/** Work that the server has not acknowledged. */
export interface Draft {
  base: Base;
  xml: string;
  /** An earlier state that was sent, and may have arrived. */
  unconfirmed?: Sending;
  /** The submission that the server keeps of it, after a conflict. */
  submission?: number;
}

export interface Submission {
  id: number;
  conflicts: { element: string | null; message: string }[];
}
