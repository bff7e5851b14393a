// Degree, HITS and the exponential, as the package defines them. The tests compare the two.

import { pieces, places } from "./graph.js";
import { logAdd, logDot, logSum, symmetricProduct, times, transpose } from "./logs.js";

/** @import { Logs } from "./logs.js" */

const TERMS = 9; // Of the series for cosh X - I. With ‖X‖ ≤ 1, the next is below 1e-18.
const TIED = 1e-10; // Singular values this close, relatively, count as equal.
const SETTLED = 1e-12; // A squaring that moves no log by more than this has converged.
const MOST_SQUARINGS = 60; // 2⁶⁰ steps of HITS tell apart all that a float can.

/**
 * The logs of the diagonal of cosh √(AAᵀ) - I: sum the series for A / 2ᵏ, then double k times.
 * @param {Logs} A
 */
function coshExcess(A) {
  const whole = symmetricProduct(A, A);
  const logNorm = Math.max(...whole.map(logSum)) / 2;
  const doublings = Math.max(0, Math.ceil(logNorm / Math.LN2));
  const H = times(whole, -2 * doublings * Math.LN2);
  let C = times(H, -Infinity);
  for (let k = TERMS; k > 0; k--) {
    C.forEach((row, i) => (row[i] = logAdd(row[i], 0)));
    C = times(symmetricProduct(H, C), -Math.log(2 * k * (2 * k - 1)));
  }
  for (let k = 0; k < doublings; k++) {
    // cosh 2X - I = 2C(C + 2I), where C = cosh X - I.
    const shifted = C.map((row, i) => row.with(i, logAdd(row[i], Math.LN2)));
    C = times(symmetricProduct(C, shifted), Math.LN2);
  }
  return C.map((row, i) => row[i]);
}

/**
 * For AᵀA of one piece of the double: log σ₁, and the constant vector's projection on v₁.
 * @param {Logs} M
 */
function leadingPart(M) {
  let P = M;
  for (let k = 0; k < MOST_SQUARINGS; k++) {
    const [before, square] = [P, symmetricProduct(P, P)];
    P = times(square, -logSum(square.map((row, i) => row[i]))); // Of trace 1, like v₁v₁ᵀ.
    if (P.every((row, i) => row.every((x, j) => Math.abs(x - before[i][j]) < SETTLED))) break;
  }
  const logSigma = logSum(M.map((row, i) => logDot(row, P[i]))) / 2;
  return { logSigma, projection: P.map(logSum) };
}

/**
 * The limit of HITS from constant authority scores. Only the strongest pieces survive.
 * @param {Graph} graph @param {Logs} A
 */
function hits(graph, A) {
  const columns = transpose(A);
  const parts = pieces(graph).map(({ authority: members }) => {
    const block = members.map((j) => columns[j]);
    return { members, ...leadingPart(symmetricProduct(block, block)) };
  });
  if (!parts.length) return { hub: A.map(() => 0), authority: A.map(() => 0), deadHeat: false };
  const strongest = Math.max(...parts.map((part) => part.logSigma));
  const survivors = parts.filter((part) => part.logSigma >= strongest - TIED);
  const authority = A.map(() => -Infinity);
  for (const { members, projection } of survivors) {
    members.forEach((j, k) => (authority[j] = projection[k]));
  }
  return { hub: A.map((row) => logDot(row, authority)), authority, deadHeat: survivors.length > 1 };
}

/** How close two logs must be to tie. @param {number} log */
function tieGap(log) {
  return 1e-10 + 1e-13 * (Number.isFinite(log) ? Math.abs(log) : 0);
}

/** Ranks from the largest down, ties sharing the best of their places. @param {number[]} logs */
export function rank(logs) {
  const order = [...logs.keys()].sort((i, j) => logs[j] - logs[i] || 0);
  const ranks = logs.map(() => 1);
  let leader = order[0];
  order.forEach((i, place) => {
    const tied = logs[i] >= logs[leader] - tieGap(logs[leader]);
    ranks[i] = tied ? ranks[leader] : place + 1;
    leader = i;
  });
  return ranks;
}

/**
 * @param {Record<Role, number[]>} keys The logs to rank by.
 * @param {(key: number, total: number) => number} logScore
 * @returns {Record<Role, Ranking>}
 */
function bothRoles(keys, logScore) {
  const [hub, authority] = [keys.hub, keys.authority].map((logs) => {
    const total = logSum(logs);
    const shares = logs.map((log) => Math.exp(log - total) || 0);
    return { logs: logs.map((log) => logScore(log, total)), ranks: rank(logs), shares };
  });
  return { hub, authority };
}

/** @param {Graph} graph @param {number} beta @returns {Scores} */
export function score(graph, beta) {
  const place = places(graph);
  const A = graph.nodes.map(() => graph.nodes.map(() => -Infinity));
  for (const { from, to, weight } of graph.edges) A[place[from]][place[to]] = Math.log(weight);
  const scaled = times(A, Math.log(beta));
  const degrees = { hub: A.map(logSum), authority: transpose(A).map(logSum) };
  const excess = { hub: coshExcess(scaled), authority: coshExcess(transpose(scaled)) };
  const limit = hits(graph, A);
  return {
    degree: bothRoles(degrees, (log) => log),
    hits: bothRoles(limit, (log, total) => log - total),
    exponential: bothRoles(excess, (log) => logAdd(log, 0)),
    deadHeat: limit.deadHeat,
  };
}
