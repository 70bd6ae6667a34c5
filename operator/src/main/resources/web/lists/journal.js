// SPDX-License-Identifier: EPL-2.0
import { circuitLink, inRow, lspLink, lspSelection, routerLink, time } from '../app/parts.js';
import { addressesOf, nodeNamed, topology, withNames } from '../app/topology.js';
import { element } from '../elements.js';
import { call } from '../restconf.js';

/** @import {Json, List, Query} from '../app/types.js' */

const AUDIT = 'circuit-pce-audit:';
const ALARMING = ['blocked-recomputation', 'lsp-broken', 'pcep-session-down', 'blocked', 'no-path', 'update-failed'];

/**
 * @param {Json[]} searches of which an event must meet one
 * @param {Json} terms that it must meet besides
 * @returns {Promise<{events: Json[], more: boolean, since?: string}>} the newest first
 */
export async function newestEvents(searches, terms) {
  /** @type {Json[]} */
  const pages = await Promise.all(searches.map((search) =>
    call('circuit-pce-events:get-events', { ...terms, ...search, 'newest-first': true })));
  /** @type {Json[]} */
  const events = [...new Map(pages.flatMap((page) => page.event ?? []).map((event) => [event.id, event])).values()];
  return {
    events: events.sort((a, b) => (BigInt(a.id) < BigInt(b.id) ? 1 : -1)).slice(0, terms.limit),
    more: events.length > terms.limit || pages.some((page) => page.more),
    since: pages[0]?.['complete-since'],
  };
}

/** @param {Json} event */
const isAlarming = (event) => event.refused || event.kind === 'gap' || ALARMING.includes(event.name);

/** @param {Json} event */
export const wordsOf = (event) => element(isAlarming(event) ? 'span.alarming' : 'span', withNames(event.detail));

/** @param {Json} event */
export const authorOf = (event) => event[`${AUDIT}user`] && `${event[`${AUDIT}user`]}, ${event[`${AUDIT}origin`]}`;

/**
 * @param {Query} query
 * @returns {Json[]} the journal takes whole names, so a text is tried as each kind of name
 */
function searchesOf({ search, router, name, of }) {
  /** @param {string} text a node or an address */
  const ofRouter = (text) => addressesOf(topology.network.nodes.get(nodeNamed(text) ?? text) ?? {
    address: /^(\d{1,3}(\.\d{1,3}){3}|[\da-f]*:[\da-f]*:[\da-f:]*)$/i.test(text) ? [text] : [],
  }).map((address) => ({ 'pcc-id': address }));
  const scopes = (router ? ofRouter(router) : [{}]).map((scope) => ({ ...scope, circuit: of, 'symbolic-path-name': name }));
  return scopes.flatMap((scope) => (search
    ? [{ circuit: search }, { 'symbolic-path-name': search }, { [`${AUDIT}user`]: search }, ...ofRouter(search)]
    : [{}]).map((found) => ({ ...scope, ...found })));
}

/** @type {List} */
export const journal = {
  title: 'Journal',
  searches: 'A whole name',
  conditions: { any: 'All', notification: 'Notifications', decision: 'Decisions', command: 'Commands' },
  columns: ['When', 'About', 'Who', 'What happened'],
  empty: 'The journal is empty.',
  timed: true,

  async load(query, offset, limit) {
    const { events, more, since } = await newestEvents(searchesOf(query),
      { limit, before: query.before, 'stop-time': query.until, kind: query.show === 'any' ? undefined : [query.show, 'gap'] });
    return {
      rows: events,
      next: more ? { before: events.at(-1)?.id } : undefined,
      note: more || !since ? undefined : `${events.length > 0 ? 'There is nothing older' : 'Nothing matches'}. `
        + `The journal goes back to ${time(since).textContent}.`,
    };
  },

  cells: (event) => [
    Object.assign(element('td', time(event.time)), { className: `moment ${isAlarming(event) ? 'alarming' : event.kind}` }),
    event['symbolic-path-name'] && event['pcc-id'] ? lspLink(event)
      : inRow([routerLink(event['pcc-id']), ...(event.circuit ?? []).map(circuitLink)]),
    authorOf(event),
    element('td.prose', wordsOf(event)),
  ],

  selects: (event) => (event['symbolic-path-name'] && event['pcc-id'] ? lspSelection(event)
    : event.circuit && { circuit: event.circuit[0] }),
};
