export type Status = "draft" | "in_review" | "changes_requested" | "approved";
export type Stage = Exclude<Status, "draft"> | "withdrawn" | "replaced";
export type Choice = "approve" | "request_changes";

export interface ReviewSummary {
  id: number;
  process: number;
  revision: number;
  model_name: string;
  stage: Stage;
  current: boolean;
  requester: string;
  note: string;
  created: string;
  reviewers: { name: string; decision: Choice | null; able: boolean }[];
}

export interface Review extends ReviewSummary {
  decisions: { id: number; reviewer: string; decision: Choice; comment: string; created: string }[];
  since: ReviewSummary | null;
  standing: number | null;
  may_decide: boolean;
  may_withdraw: boolean;
}

export interface ReviewStatus {
  status: Status;
  standing: Review | null;
  approved: ReviewSummary | null;
  may_request: boolean;
}

export interface FragmentRequest {
  name: string;
  elements: string[];
  start: string[];
  goal: string[];
  without: string[];
  strength: "strong" | "weak" | "faulty" | "unrated" | "not_composed";
}

export interface Findings {
  fragments: FragmentRequest[];
  check: {
    problems: { element: string; message: string }[];
    unjudged: { element: string; message: string }[];
    red_tasks: { element: string; name: string; failures: string[]; handled: boolean }[];
    complete: boolean;
  };
}
