// SPDX-License-Identifier: EPL-2.0
// The page's address holds all that it shows, as in #/circuits?search=bank&circuit=bank-link.

/** @import {Query} from './types.js' */

/** The names that say what is selected. The others are the list's. */
const SELECTING = ['circuit', 'lsp', 'pcc', 'plsp-id', 'link', 'node', 'maintenance', 'order', 'edit'];
const HOME = 'circuits';

/** @typedef {{list: string, query: Query, selection: Query}} Route */

const changes = new EventTarget();

/**
 * @param {string} hash
 * @returns {Route}
 */
export function parse(hash) {
  const [, list, values] = /^#?\/?([^?]*)\??(.*)$/s.exec(hash) ?? [];
  const entries = [...new URLSearchParams(values)];
  return {
    list: list || HOME,
    query: Object.fromEntries(entries.filter(([name]) => !SELECTING.includes(name))),
    selection: Object.fromEntries(entries.filter(([name]) => SELECTING.includes(name))),
  };
}

/** @param {Route} route */
export function format({ list, query, selection }) {
  const values = new URLSearchParams();
  for (const [name, value] of Object.entries({ ...query, ...selection })) {
    if (value !== undefined) {
      values.set(name, value);
    }
  }
  return `#/${list}${String(values) && '?'}${values}`;
}

export const current = () => parse(location.hash);

/**
 * @param {Partial<Route>} change another list begins without the old one's query
 * @returns {Route}
 */
export const after = (change) => ({ ...current(), ...(change.list && { query: {} }), ...change });

/**
 * @param {Partial<Route>} change
 * @param {boolean} [inPlace] keeps a keystroke out of the browser's history
 */
export function go(change, inPlace = false) {
  const hash = format(after(change));
  if (hash !== location.hash) {
    // Unlike pushState, these work while the page's own address has a login in it.
    if (inPlace) {
      location.replace(hash);
    } else {
      location.hash = hash;
    }
  }
  changes.dispatchEvent(new Event('change'));
}

/** @param {() => void} listener may be called twice for one change */
export function onChange(listener) {
  changes.addEventListener('change', listener);
  addEventListener('hashchange', listener);
}
