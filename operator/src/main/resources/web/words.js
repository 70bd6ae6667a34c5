// SPDX-License-Identifier: EPL-2.0
// @ts-nocheck
// The PCE's values as the page says them.

const RATES = ['bit/s', 'kbit/s', 'Mbit/s', 'Gbit/s', 'Tbit/s'];

export const count = (number, noun) => `${number.toLocaleString('en')} ${noun}${number === 1 ? '' : 's'}`;

export function rate(bitsPerSecond) {
  const value = Number(bitsPerSecond);
  const unit = Math.min(Math.floor(Math.log10(Math.max(value, 1)) / 3), RATES.length - 1);
  return `${Number((value / 1000 ** unit).toPrecision(4))} ${RATES[unit]}`;
}

export const nameOf = (lsp) => lsp['symbolic-path-name'] ?? `PLSP-ID ${lsp['plsp-id']}`;

/** As a key of lsp-db in a RESTCONF path. */
export const keyOf = (lsp) => [lsp['plsp-id'], lsp['pcc-id'], lsp['lsp-id']].map(encodeURIComponent).join(',');

export const flagsOf = (lsp) =>
  [lsp['strict-path'] && 'strict', lsp.hold !== 'none' && lsp.hold].filter(Boolean).join(', ');

export const outageOf = (lsp) => lsp['circuit-pce-events:outage'];

/** Whether it is listed although no router reports it, so that its ids are made up. */
export const isUnreported = (lsp) => lsp['circuit-pce-events:unreported'] === true;

export const faultsOf = (lsp) =>
  [outageOf(lsp), ...lsp.violation ?? []].filter(Boolean).map((fault) => fault.detail).join('; ');

export function conditionOf(lsp) {
  if (lsp.violation || outageOf(lsp)) {
    return lsp['recomputation-blocked'] ? 'blocked' : 'broken';
  }
  if (lsp['torn-down']) {
    return 'torn-down';
  }
  return lsp.stale ? 'stale' : lsp['operational-state'] ?? 'unknown';
}
