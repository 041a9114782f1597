import shell from "../shell/index.js";
import { Comments } from "./Comments.js";
import { markThreads } from "./markThreads.js";
import "./comments.css";

/** Threads and their marks on the canvas. Whoever shows `CommentList` hears "comments.wanted". */
export default {
  __depends__: [shell],
  __init__: [markThreads],
  comments: ["type", Comments],
};
