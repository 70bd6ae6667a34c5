// SPDX-License-Identifier: EPL-2.0
import { button, byId, element, redraw } from './elements.js';
import { call } from './restconf.js';
import { conditionOf, flagsOf, keyOf, nameOf, rate } from './words.js';

const PAGE = 50;
const TYPING_PAUSE_MS = 200;

/** The LSP table. The PCE searches and pages, so the browser never has more than a page. */
export class LspTable {
  #offset = 0;
  #link;
  #selected;
  #newest = 0;
  #onSelect;
  #onChange;

  /** @param {() => void} onChange called when the table needs a refresh */
  constructor(onSelect, onChange) {
    this.#onSelect = onSelect;
    this.#onChange = onChange;
    let typing;
    byId('search').addEventListener('input', () => {
      clearTimeout(typing);
      typing = setTimeout(() => this.#turnTo(0), TYPING_PAUSE_MS);
    });
    byId('condition').addEventListener('change', () => this.#turnTo(0));
    byId('previous').addEventListener('click', () => this.#turnTo(Math.max(0, this.#offset - PAGE)));
    byId('next').addEventListener('click', () => this.#turnTo(this.#offset + PAGE));
    byId('on-link').addEventListener('click', () => this.onlyOn(undefined));
  }

  #turnTo(offset) {
    this.#offset = offset;
    byId('rows').closest('.scroll').scrollTop = 0;
    this.#onChange();
  }

  onlyOn(link) {
    this.#link = link;
    byId('on-link').hidden = link === undefined;
    byId('on-link').textContent = `On ${link} ×`;
    this.#turnTo(0);
  }

  select(lsp) {
    this.#selected = lsp && keyOf(lsp);
    [...byId('rows').rows].forEach((row) => row.classList.toggle('selected', row.dataset.key === this.#selected));
  }

  async refresh() {
    const mine = ++this.#newest;
    const offset = this.#offset;
    const { total, lsp: lsps = [] } = await call('find-lsps', { offset, limit: PAGE, link: this.#link,
      text: byId('search').value.trim() || undefined, condition: byId('condition').value });
    if (mine !== this.#newest) {
      return;
    }
    if (offset > 0 && offset >= total) {
      this.#turnTo(Math.max(0, Math.ceil(total / PAGE) - 1) * PAGE);
      return;
    }
    byId('range').textContent = total === 0 ? 'None'
      : `${offset + 1} to ${offset + lsps.length} of ${total.toLocaleString('en')}`;
    byId('previous').disabled = offset === 0;
    byId('next').disabled = offset + PAGE >= total;
    redraw(byId('rows'), lsps, () => lsps.map((lsp) => this.#row(lsp)));
  }

  #row(lsp) {
    const row = button(keyOf(lsp) === this.#selected ? 'tr.selected' : 'tr',
      element('td', element('button.name', nameOf(lsp))), () => this.#onSelect({ lsp }));
    row.dataset.key = keyOf(lsp);
    row.append(element('td', lsp['pcc-id']), element('td', lsp.destination),
      element(`td.${conditionOf(lsp)}`, conditionOf(lsp)), element('td', flagsOf(lsp)),
      element('td', rate(lsp.bandwidth)), element('td', lsp.link?.length ?? 0), element('td', lsp.circuit));
    return row;
  }
}
