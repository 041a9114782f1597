export interface Comment {
  id: number;
  author: string;
  created: string;
  edited: boolean;
  text: string;
  /** Plain text and mentions in turn. */
  parts: string[];
}

export interface Thread {
  id: number;
  element: string;
  subject: string;
  resolved_by: string;
  comments: Comment[];
}

export interface Discussion {
  threads: Thread[];
  may_comment: boolean;
  may_moderate: boolean;
}

export interface Colleague {
  name: string;
  may_review: boolean;
  is_caller: boolean;
}
