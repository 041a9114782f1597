// The answer of processes/ID/check/.
export interface Note {
  element: string;
  message: string;
}

export interface Repair {
  flow: string;
  start: string[];
  goals: string[][];
  part_of: string;
}

export interface Problem extends Note {
  kind: string;
  run: { element: string; name: string; outcome: string }[];
  repair: Repair | null;
}

export interface RedTask {
  element: string;
  name: string;
  failures: string[];
  handled: boolean;
}

export interface Report {
  problems: Problem[];
  unjudged: Note[];
  red_tasks: RedTask[];
  complete: boolean;
}
