// SPDX-License-Identifier: EPL-2.0
// Pieces that lists and pages share.
import { element } from '../elements.js';
import { nameOf, SERVICE } from '../words.js';
import { after, format, go } from './route.js';
import { nodeAt } from './topology.js';

/** @import {Route} from './route.js' */
/** @import {Content, Json, Query} from './types.js' */

/**
 * @template {HTMLElement} T
 * @param {string} id
 * @param {new () => T} kind
 * @returns {T} a fixed element of index.html
 */
export function part(id, kind) {
  const found = document.getElementById(id);
  if (!(found instanceof kind)) {
    throw new Error(`The page has no ${id}`);
  }
  return found;
}

/** @param {string} id */
export const box = (id) => part(id, HTMLElement);

/**
 * A click keeps the rest of the view as it is by then; the address is for a new tab or a copy.
 *
 * @param {Content} label
 * @param {Partial<Route>} change
 */
export function link(label, change) {
  const made = element('a', label);
  made.setAttribute('href', format(after(change)));
  made.addEventListener('click', (event) => {
    event.stopPropagation();
    if (!event.ctrlKey && !event.metaKey && !event.shiftKey) {
      event.preventDefault();
      go(change);
    }
  });
  return made;
}

/**
 * @param {Json} lsp
 * @returns {Query} by its name, which outlasts a session, if it has one
 */
export const lspSelection = (lsp) => ({
  lsp: lsp['symbolic-path-name'],
  pcc: lsp['pcc-id'],
  'plsp-id': lsp['symbolic-path-name'] === undefined ? String(lsp['plsp-id']) : undefined,
});

/** @param {Json} lsp */
export const lspLink = (lsp) => link(nameOf(lsp), { selection: lspSelection(lsp) });

/** @param {string} circuit */
export const circuitLink = (circuit) => link(circuit, { selection: { circuit } });

/** @param {string} node */
export const nodeLink = (node) => link(node, { selection: { node } });

/** @param {string} [address] of a router */
export function routerLink(address) {
  const node = address && nodeAt(address);
  return node ? Object.assign(nodeLink(node), { title: address }) : address;
}

/**
 * @param {string} word a state, which the style sheet gives its colour
 * @param {string} [label]
 */
export const status = (word, label = word.replaceAll('-', ' ')) => element(`span.${word}`, label);

/**
 * In the browser's zone, with the largest unit first. Its tip has the time as the PCE wrote it.
 *
 * @param {string} instant
 * @param {string} [tag]
 */
export const time = (instant, tag = 'time') =>
  Object.assign(element(tag, new Date(instant).toLocaleString('sv-SE')), { title: instant });

/**
 * @param {Content[]} items
 * @returns {HTMLElement | undefined} undefined if there are none
 */
export function inRow(items) {
  const shown = items.filter(Boolean);
  return shown.length === 0 ? undefined : element('span', ...shown.flatMap((item) => [', ', item]).slice(1));
}

/** @param {unknown} error */
export const messageOf = (error) => (error instanceof Error ? error.message : String(error));

export const CUT_SHORT = 'The answer reached its limit of size and was cut short; the counts cover all.';

/** @param {Json} circuit as find-circuits lists it */
export const circuitStatus = (circuit) => element('span', status(circuit.status), circuit[`${SERVICE}edit-not-applied`]
  && status('warning', `, edit ${circuit['edit-blocked'] ? 'blocked' : 'not applied'}`));
