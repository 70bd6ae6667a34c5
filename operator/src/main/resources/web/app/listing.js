// SPDX-License-Identifier: EPL-2.0
// The tabs under the map. The PCE searches and pages the long lists, so the browser never has more than a page.
import { element, redraw } from '../elements.js';
import { box, CUT_SHORT, link, messageOf, part } from './parts.js';
import { current, format, go } from './route.js';
import { topology } from './topology.js';

/** @import {Json, List, Query, Rows} from './types.js' */

const PAGE = 50;
const MAX_OFFSET = 1_000_000_000;
const TYPING_PAUSE_MS = 200;
/** The values of a query that narrow a list to one thing, and how each is labelled. */
const SCOPES = { on: 'On', of: 'Of circuit', router: 'Of router', name: 'Of LSP' };

/** @param {Query} query */
const offsetOf = (query) => Math.min(Math.max(0, Math.trunc(Number(query.offset)) || 0), MAX_OFFSET);

/** @param {Query} [selection] */
const keyOf = (selection = {}) => format({ list: '', query: {}, selection });

/**
 * For a list that the browser has whole.
 *
 * @param {Json[]} rows each with the `words` that a search looks at
 * @param {Query} query
 * @param {number} offset
 * @param {number} limit
 * @returns {Rows}
 */
export function pageOf(rows, query, offset, limit) {
  const found = rows.filter((row) => row.words.join('\n').toLowerCase().includes(query.search?.toLowerCase() ?? ''));
  return { rows: found.slice(offset, offset + limit), total: found.length };
}

export class Listing {
  #lists;
  #search = part('search', HTMLInputElement);
  #condition = part('condition', HTMLSelectElement);
  #until = part('until', HTMLInputElement);
  #loads = 0;
  #shown = '';
  /** @type {{previous?: Query, next?: Query}} */
  #turns = {};
  /** @type {number | undefined} */
  #typing;

  /** @param {Map<string, List>} lists by their names in the page's address */
  constructor(lists) {
    this.#lists = lists;
    this.#search.addEventListener('input', () => {
      clearTimeout(this.#typing);
      this.#typing = setTimeout(() => this.#narrow({ search: this.#search.value.trim() || undefined }), TYPING_PAUSE_MS);
    });
    this.#condition.addEventListener('change', () =>
      this.#narrow({ show: this.#condition.selectedIndex > 0 ? this.#condition.value : undefined }));
    this.#until.addEventListener('change', () =>
      this.#narrow({ until: this.#until.value ? new Date(this.#until.value).toISOString() : undefined }));
    for (const way of /** @type {const} */ (['previous', 'next'])) {
      box(way).addEventListener('click', () => go({ query: { ...current().query, ...this.#turns[way] } }));
    }
  }

  /** @param {Query} change */
  #narrow(change) {
    go({ query: { ...current().query, offset: undefined, before: undefined, ...change } }, true);
  }

  /** An address that names no list gets the first. */
  get #list() {
    return this.#lists.get(current().list) ?? [...this.#lists.values()][0];
  }

  /** Shows what the page's address asks for. */
  async follow() {
    const { list: name, query } = current();
    const wanted = format({ list: name, query, selection: {} });
    if (wanted === this.#shown) {
      this.#highlight();
      return;
    }
    const list = this.#list;
    if (!this.#shown.startsWith(`#/${name}`)) {
      clearTimeout(this.#typing);
      this.#drawFrame(list);
    }
    this.#shown = wanted;
    this.#drawControls(list, query);
    box('rows').closest('.scroll')?.scrollTo({ top: 0 });
    await this.refresh();
  }

  /** @param {List} list */
  #drawFrame(list) {
    box('tabs').replaceChildren(...[...this.#lists].map(([name, each]) =>
      Object.assign(link(each.title, { list: name }), { ariaCurrent: each === list ? 'page' : null })));
    box('columns').replaceChildren(...list.columns.map((column) => element('th', column)));
    this.#search.placeholder = list.searches;
    this.#condition.replaceChildren(...Object.entries(list.conditions).map(([value, label]) => new Option(label, value)));
    this.#condition.hidden = this.#condition.length < 2;
    box('until-label').hidden = !list.timed;
    this.#drawRows(list, { rows: [], note: 'Loading…' }, 0);
  }

  /**
   * @param {List} list
   * @param {Query} query
   */
  #drawControls(list, query) {
    if (this.#search.value.trim() !== (query.search ?? '')) {
      this.#search.value = query.search ?? '';
    }
    this.#condition.selectedIndex = Math.max(0, Object.keys(list.conditions).indexOf(query.show ?? ''));
    this.#until.value = query.until ? new Date(query.until).toLocaleString('sv-SE').slice(0, -3) : '';
    box('scope').replaceChildren(...Object.entries(SCOPES).filter(([name]) => query[name] !== undefined)
      .map(([name, label]) => Object.assign(
        link(`${label} ${query[name]} × `, { query: { ...query, [name]: undefined, offset: undefined } }),
        { title: 'Show the others too' })));
  }

  async refresh() {
    const mine = ++this.#loads;
    const { query } = current();
    const list = this.#list;
    const offset = offsetOf(query);
    /** @type {Rows} */
    const page = await list.load({ ...query, show: this.#condition.value }, offset, PAGE)
      .catch((error) => ({ rows: [], note: `This list cannot be shown: ${messageOf(error)}` }));
    if (mine !== this.#loads) {
      return;
    }
    if (offset > 0 && page.total !== undefined && offset >= page.total) {
      go({ query: { ...query, offset: String(Math.max(0, Math.ceil(page.total / PAGE) - 1) * PAGE) } }, true);
    } else {
      this.#drawRows(list, page, offset);
    }
  }

  /**
   * @param {List} list
   * @param {Rows} page
   * @param {number} offset
   */
  #drawRows(list, { rows, total, next, cutShort, note }, offset) {
    const { query } = current();
    const end = offset + rows.length;
    this.#turns = total === undefined ? { next, previous: query.before ? { before: undefined } : undefined } : {
      previous: offset > 0 ? { offset: offset > PAGE ? String(offset - PAGE) : undefined } : undefined,
      next: end < total ? { offset: String(Math.max(end, offset + 1)) } : undefined,
    };
    for (const [way, label, ofTime] of /** @type {const} */ ([['previous', 'Previous', 'Newest'], ['next', 'Next', 'Older']])) {
      Object.assign(box(way), { disabled: !this.#turns[way], textContent: list.timed ? ofTime : label });
    }
    box('range').textContent = total === undefined ? ''
      : total === 0 ? 'None' : `${offset + 1} to ${end} of ${total.toLocaleString('en')}`;
    const narrowed = Object.keys(query).length > 0;
    box('note').textContent = cutShort ? `${CUT_SHORT} Next has the rest.`
      : note ?? (rows.length > 0 ? '' : narrowed ? 'Nothing matches.' : list.empty);
    redraw(box('rows'), [list.title, rows, topology.changed], () => rows.map((row) => Listing.#row(list, row)));
    this.#highlight();
  }

  /**
   * @param {List} list
   * @param {Json} row
   */
  static #row(list, row) {
    const made = element('tr', ...list.cells(row).map((cell) =>
      (cell instanceof HTMLTableCellElement ? cell : element('td', cell))));
    const selection = list.selects(row);
    if (selection) {
      made.dataset.key = keyOf(selection);
      made.addEventListener('click', () => go({ selection }));
    }
    return made;
  }

  #highlight() {
    const selected = keyOf(current().selection);
    for (const row of part('rows', HTMLTableSectionElement).rows) {
      row.classList.toggle('selected', row.dataset.key === selected && !this.#list.timed);
    }
  }
}
