// SPDX-License-Identifier: EPL-2.0
// The header's totals and alarms, and the list of what needs attention.
import { element, redraw } from '../elements.js';
import { call, state } from '../restconf.js';
import { conditionOf, count, faultsOf, SERVICE } from '../words.js';
import { box, circuitLink, circuitStatus, link, lspLink, status } from './parts.js';
import { topology, withNames } from './topology.js';

/** @import {Route} from './route.js' */
/** @import {Content, Json} from './types.js' */

const MAX_SHOWN = 20;
/** What find-circuits is asked for the circuits that need attention. */
export const TROUBLED = { status: ['down', 'failed', 'pending', 'degraded'], [`${SERVICE}or-edit-not-applied`]: true };

/** @typedef {{label: string, major: boolean, shows: Partial<Route>}} Alarm */

/**
 * @param {Json} statistics
 * @param {Json} circuits as find-circuits counts them
 * @returns {Alarm[]}
 */
function alarmsOf(statistics, circuits) {
  /** @type {Json[]} */
  const tally = circuits.tally;
  const unedited = circuits[`${SERVICE}up-with-edit-not-applied`];
  const { broken, blocked, 'circuit-pce-storage:problems': problems } = statistics;
  const alarms = [
    statistics['circuit-pce-storage:cannot-commit']
      && { label: 'Cannot store, so no path is sent', major: true, shows: { list: 'problems' } },
    ...tally.filter((each) => TROUBLED.status.includes(each.status) && each.count > 0).map((each) => ({
      label: `${count(each.count, 'circuit')} ${each.status}`,
      major: each.status === 'down' || each.status === 'failed',
      shows: { list: 'circuits', query: { show: each.status } },
    })),
    unedited > 0 && { label: `${count(unedited, 'edit')} not applied`, major: false,
      shows: { list: 'circuits', query: { show: 'troubled' } } },
    blocked > 0 && { label: `${count(blocked, 'LSP')} broken and blocked`, major: true,
      shows: { list: 'lsps', query: { show: 'blocked' } } },
    broken > blocked && { label: `${count(broken - blocked, blocked > 0 ? 'other LSP' : 'LSP')} broken`, major: true,
      shows: { list: 'lsps', query: { show: 'broken' } } },
    problems > 0 && { label: count(problems, 'problem'), major: false, shows: { list: 'problems' } },
  ];
  return alarms.filter(Boolean);
}

/**
 * @param {Json} circuits the troubled ones
 * @param {Json} lsps the broken ones
 * @param {string[]} problems
 * @returns {Content[]}
 */
function attention(circuits, lsps, problems) {
  /** @type {Json[]} */
  const troubled = circuits.circuit ?? [];
  /** @type {Json[]} */
  const broken = lsps.lsp ?? [];
  /** @type {(total: number, shown: number, noun: string, list: string, show?: string) => Content} */
  const rest = (total, shown, noun, list, show) =>
    total > shown && element('p', link(`${count(total - shown, `more ${noun}`)}…`, { list, query: { show } }));
  return [
    ...troubled.map((circuit) => element('p', 'Circuit ', circuitLink(circuit.name), ' ', circuitStatus(circuit),
      circuit.detail && `: ${withNames(circuit.detail)}`)),
    rest(circuits.total, troubled.length, 'circuit', 'circuits', 'troubled'),
    // Its circuit's line says it already.
    ...broken.filter((lsp) => !troubled.some(({ name }) => name === lsp.circuit)).map((lsp) =>
      element('p', lspLink(lsp), ' ', status(conditionOf(lsp)), `: ${withNames(faultsOf(lsp))}`)),
    rest(lsps.total, broken.length, 'LSP', 'lsps', 'broken'),
    ...problems.slice(0, MAX_SHOWN).map((problem) =>
      element('p', link('Problem', { list: 'problems' }), `: ${withNames(problem)}`)),
    rest(problems.length, MAX_SHOWN, 'problem', 'problems'),
    circuits.total + lsps.total + problems.length === 0
      && element('p.hint', 'Nothing. No circuit is in trouble, and no path is broken.'),
  ];
}

export async function showOverview() {
  const [statistics, circuits, lsps, listed] = await Promise.all([call('get-statistics'),
    call('circuit-pce-search:find-circuits', { ...TROUBLED, limit: MAX_SHOWN }),
    call('find-lsps', { condition: 'broken', limit: MAX_SHOWN }), state('circuit-pce:pce/problems')]);
  /** @param {Json[]} counts */
  const sum = (counts) => counts.reduce((total, each) => total + each.count, 0);
  box('totals').textContent = [count(sum(circuits.tally), 'circuit'), count(sum(statistics.lsps), 'LSP'),
    count(statistics.sessions, 'session')].join(', ');
  const alarms = alarmsOf(statistics, circuits);
  redraw(box('alarm'), alarms, () => alarms.map(({ label, major, shows }) =>
    Object.assign(link(label, shows), { className: major ? 'major' : 'minor' })));
  const problems = [...new Set([statistics['circuit-pce-storage:cannot-commit'], ...listed?.problem ?? []])].filter(Boolean);
  redraw(box('violation-list'), [circuits, lsps, problems, topology.changed], () => attention(circuits, lsps, problems));
}
