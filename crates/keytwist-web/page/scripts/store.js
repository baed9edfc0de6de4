// The page's one store: a draft for each task, with the drafts before and after it. The page is drawn from this.

import { fresh } from "./drafts.js";

/** @import { Draft } from "./drafts.js" */
/**
 * @typedef {"crack" | "encrypt" | "decrypt"} Task
 * @typedef {object} Desk
 * @property {Draft[]} past oldest first
 * @property {Draft} present
 * @property {Draft[]} future what was undone, the latest last
 * @property {Draft[]} shelf the last state of each draft that was replaced, for Back and Forward
 * @property {string} [typedIn] the field whose keystrokes join the last step
 * @typedef {{ task: Task, desks: Record<Task, Desk> }} Work
 */

/** @type {Task[]} */
export const TASKS = ["crack", "encrypt", "decrypt"];
const MOST_UNDOS = 100;
/** Browsers keep no more entries for Back. */
const MOST_SHELVED = 50;

/** @returns {Desk} */
const emptyDesk = () => ({ past: [], present: fresh(), future: [], shelf: [] });

/** @type {Work} */
let held = { task: "crack", desks: { crack: emptyDesk(), encrypt: emptyDesk(), decrypt: emptyDesk() } };
/** @type {(() => void)[]} */
const listeners = [];

export const work = () => held;
export const task = () => held.task;
export const desk = (of = held.task) => held.desks[of];
export const draft = (of = held.task) => held.desks[of].present;

/** @param {unknown} name @returns {name is Task} */
export const isTask = (name) => TASKS.some((each) => each === name);

/** @param {() => void} listener */
export const subscribe = (listener) => listeners.push(listener);

/** @param {Work} next */
export function load(next) {
  held = next;
  for (const listener of listeners) listener();
}

/** @param {Task} of @param {Partial<Desk> & { present: Draft }} changes @param {Task} [shown] */
function put(of, changes, shown = held.task) {
  const { present, shelf } = desk(of);
  const shelved = [...shelf, present].filter(({ id }) => id !== changes.present.id).slice(-MOST_SHELVED);
  load({ task: shown, desks: { ...held.desks, [of]: { ...desk(of), shelf: shelved, ...changes } } });
}

/** @param {Task} shown */
export const show = (shown) => load({ ...held, task: shown });

/** @param {Task} of @param {Draft} next */
const stepTo = (of, next) =>
  ({ past: [...desk(of).past, draft(of)].slice(-MOST_UNDOS), present: next, future: [], typedIn: undefined });

/** A change that can be undone. @param {Task} of @param {Draft} next */
export const step = (of, next) => put(of, stepTo(of, next));

/** The same, and that task is shown. @param {Task} of @param {Draft} next */
export const open = (of, next) => put(of, stepTo(of, next), of);

/** A keystroke. A run of them in one field is one step.
 * @param {Draft} next @param {string} field @param {boolean} startsRun */
export function type(next, field, startsRun) {
  const joins = desk().typedIn === field && !startsRun;
  put(held.task, { ...(joins ? { present: next } : stepTo(held.task, next)), typedIn: field });
}

/** Gives a draft its outcome, or takes that away, unless the user has moved on.
 * @param {Task} of @param {Draft} asked @param {Draft["outcome"]} outcome */
export function settle(of, asked, outcome) {
  if (draft(of) === asked) put(of, { present: { ...asked, outcome } });
}

export function undo(of = held.task) {
  const { past, present, future } = desk(of);
  const last = past.at(-1);
  if (last) put(of, { past: past.slice(0, -1), present: last, future: [...future, present], typedIn: undefined });
}

export function redo(of = held.task) {
  const { past, present, future } = desk(of);
  const next = future.at(-1);
  if (next) put(of, { past: [...past, present], present: next, future: future.slice(0, -1), typedIn: undefined });
}

/** A draft as it was last seen, if it is still kept. @param {Task} of @param {string} id */
export const find = (of, id) => [draft(of), ...desk(of).shelf].find((each) => each.id === id);
