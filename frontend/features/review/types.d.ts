import type { Report } from "../conformance/types.js";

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
  team_name: string;
  approved_at: string | null;
  policy: string;
  requester: string;
  note: string;
  created: string;
  reviewers: { name: string; decision: Choice | null; author: boolean; able: boolean }[];
}

export interface Objection {
  reviewer: string;
  review: number;
  process: number;
  process_name: string;
  revision: number;
  comment: string;
  created: string;
  same_content: boolean;
  lifted: boolean;
}

export interface Policy {
  approvals: number;
  required_approvers: string[];
  exclude_authors: boolean;
}

/** One of an element's details. */
export interface Entry {
  term: string;
  texts: string[];
}

export interface Review extends ReviewSummary {
  decisions: { id: number; reviewer: string; decision: Choice; comment: string; created: string }[];
  since: ReviewSummary | null;
  standing: number | null;
  objections: Objection[];
  unmet: string[];
  ended: string;
  may_decide: boolean;
  may_withdraw: boolean;
}

export interface ReviewStatus {
  status: Status;
  standing: Review | null;
  approved: ReviewSummary | null;
  may_request: boolean;
  policy: Policy | null;
  authors: string[];
}

export interface FragmentRequest {
  name: string;
  elements: string[];
  fresh: string[];
  start: string[];
  goal: string[];
  without: string[];
  strength: "strong" | "weak" | "faulty" | "unrated" | "not_composed";
  loops: boolean;
}

export interface Findings {
  fragments: FragmentRequest[];
  check: Report;
}
