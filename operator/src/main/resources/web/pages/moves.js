// SPDX-License-Identifier: EPL-2.0
// What recompute-circuit, evacuate and move-back did, or in a dry run would do.
import { CUT_SHORT, lspLink, status } from '../app/parts.js';
import { routeOf, withNames } from '../app/topology.js';
import { element } from '../elements.js';
import { call } from '../restconf.js';
import { count } from '../words.js';

/** @import {Content, Json, Plan} from '../app/types.js' */

const MAX_SHOWN = 100;

/**
 * @param {Json[]} lsps with their outcomes
 * @param {boolean} rehearsed
 * @returns {Content[]}
 */
export function drawOutcomes(lsps, rehearsed) {
  const touched = lsps.filter((lsp) => lsp.outcome !== 'unchanged');
  return [
    element('div.items', ...touched.slice(0, MAX_SHOWN).map((lsp) => element('p', lspLink(lsp), ' ', ...(lsp.outcome === 'moved'
      ? [status('moved', rehearsed ? 'would move' : 'moved'), ` to ${routeOf(lsp['new-link'])}`]
      : [status(lsp.outcome), lsp.detail && `: ${withNames(lsp.detail)}`])))),
    touched.length > MAX_SHOWN && element('p.hint', `The first ${MAX_SHOWN} are shown; those that stay come first.`),
  ];
}

/**
 * @param {Json} report
 * @param {boolean} rehearsed
 * @returns {Content[]}
 */
const drawReport = (report, rehearsed) => [
  element('h3', rehearsed ? `${count(report.moved, 'LSP')} would move, and ${report['not-moved']} could not.`
    : `${count(report.moved, 'LSP')} moved, and ${report['not-moved']} could not.`),
  ...drawOutcomes(report.lsp ?? [], rehearsed),
  report['cut-short'] && element('p.warning', CUT_SHORT),
];

/**
 * @param {string} rpc
 * @param {Json} input
 * @param {{label: string, explains: string, idle: string}} words for the button, and for with and without a move
 * @returns {Promise<Plan>}
 */
export async function planMoves(rpc, input, { label, explains, idle }) {
  const report = await call(rpc, { ...input, 'dry-run': true });
  if (report.moved + report['not-moved'] === 0) {
    return { says: [element('p', idle)] };
  }
  /** @type {Json[]} */
  const moving = (report.lsp ?? []).filter((/** @type {Json} */ lsp) => lsp.outcome === 'moved');
  return {
    says: [...drawReport(report, true), report.moved > 0 && element('p.hint', `${explains} Nothing was changed yet.`)],
    marks: report.moved === 0 ? undefined : {
      working: moving.flatMap((lsp) => lsp['new-link'] ?? []),
      former: moving.flatMap((lsp) => lsp['old-link'] ?? []),
      caption: 'after the move',
    },
    action: report.moved === 0 ? undefined
      : { label, run: async () => drawReport(await call(rpc, input), false) },
  };
}
