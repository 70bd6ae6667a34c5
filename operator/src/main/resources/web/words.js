// SPDX-License-Identifier: EPL-2.0
// The PCE's values as the page says them.

/** @import {Json} from './app/types.js' */

const RATES = ['bit/s', 'kbit/s', 'Mbit/s', 'Gbit/s', 'Tbit/s'];

export const SERVICE = 'circuit-pce-service:';
export const ORPHANS = `circuit-pce:pce/${SERVICE}orphans`;

/** @type {(number: number, noun: string) => string} */
export const count = (number, noun) => `${number.toLocaleString('en')} ${noun}${number === 1 ? '' : 's'}`;

/** @param {string | number} bitsPerSecond */
export function rate(bitsPerSecond) {
  const value = Number(bitsPerSecond);
  const unit = Math.min(Math.floor(Math.log10(Math.max(value, 1)) / 3), RATES.length - 1);
  return `${Number((value / 1000 ** unit).toPrecision(4))} ${RATES[unit]}`;
}

/** @param {Json} lsp */
export const nameOf = (lsp) => lsp['symbolic-path-name'] ?? `PLSP-ID ${lsp['plsp-id']}`;

/** @param {Json} lsp to be written as a key of lsp-db in a RESTCONF path */
export const keyOf = (lsp) => [lsp['plsp-id'], lsp['pcc-id'], lsp['lsp-id']].map(encodeURIComponent).join(',');

/** @param {Json} lsp */
export const flagsOf = (lsp) =>
  [lsp['strict-path'] && 'strict', lsp.hold !== 'none' && lsp.hold].filter(Boolean).join(', ');

/** @param {Json} lsp */
export const outageOf = (lsp) => lsp['circuit-pce-events:outage'];

/** @param {Json} lsp which may be listed although no router reports it; its ids are then made up */
export const isUnreported = (lsp) => lsp['circuit-pce-events:unreported'] === true;

/** @param {Json} lsp */
export const faultsOf = (lsp) =>
  [outageOf(lsp), ...lsp.violation ?? []].filter(Boolean).map((fault) => fault.detail).join('; ');

/** @param {Json} lsp */
export function conditionOf(lsp) {
  if (lsp.violation || outageOf(lsp)) {
    return lsp['recomputation-blocked'] ? 'blocked' : 'broken';
  }
  if (lsp['torn-down']) {
    return 'torn-down';
  }
  return lsp.stale ? 'stale' : lsp['operational-state'] ?? 'unknown';
}

/** @param {Json} answer a circuit's state or a preview */
export const sharedOf = (answer) => Object.entries(answer[`${SERVICE}shared`] ?? {})
  .flatMap(([kind, names]) => names.map((/** @type {string} */ name) => `${kind === 'srlg' ? 'SRLG' : kind} ${name}`))
  .sort().join(', ');

/** @param {Json} order */
export const apartBy = (order) => {
  const least = order.disjointness ?? 'link';
  return !order[`${SERVICE}srlg-disjoint`] || least === 'srlg' ? least : least === 'node' ? 'node- and srlg' : 'srlg';
};
