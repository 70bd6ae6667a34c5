// SPDX-License-Identifier: EPL-2.0
// The form of an order or an edit.
import { messageOf } from '../app/parts.js';
import { suggestions, topology } from '../app/topology.js';
import { element } from '../elements.js';
import { FIELDS } from './order-fields.js';

/** @import {Json, Query} from '../app/types.js' */
/** @import {Field} from './order-fields.js' */
/** @typedef {HTMLInputElement | HTMLSelectElement | HTMLTextAreaElement} Control */

const MAX_NAME = 200;

/**
 * @param {Field} field
 * @param {string} value
 * @returns {Control}
 */
function controlOf(field, value) {
  const control = document.createElement(field.choices ? 'select' : field.many ? 'textarea' : 'input');
  control.append(...Object.entries(field.choices ?? {}).map(([choice, label]) => new Option(label, choice)));
  if (field.names && !field.many) {
    control.setAttribute('list', 'order-nodes');
  }
  return Object.assign(control, { id: `order-${field.id}`, value, placeholder: field.hint ?? '', autocomplete: 'off' },
    field.many && { rows: Math.max(1, value.split('\n').length) }, field.id === 'name' && { maxLength: MAX_NAME });
}

/**
 * @param {Field} field
 * @param {string} text
 */
function requireKnown({ names, required }, text) {
  if (required && text === '') {
    throw new Error('it is needed');
  }
  const known = names === 'node' ? topology.network.nodes : topology.network.spanOf;
  // Without a network an order waits for it, and any name may turn out right.
  const unknown = names && known.size > 0 && text.split('\n').map((line) => line.trim()).find((id) => id && !known.has(id));
  if (unknown) {
    const [near] = suggestions(known.keys(), unknown.slice(0, 3));
    throw new Error(`the network has no ${names} ${unknown}${near ? `; did you mean ${near}?` : ''}`);
  }
}

export class OrderForm {
  element = element('form');
  /** @type {Map<Field, Control>} */
  #controls;
  #stored;
  /** @type {Field | undefined} the one that had the focus last, if a click on the map can fill it */
  #picking;

  /**
   * @param {Json | undefined} stored the entry that is edited
   * @param {Json} start what a new order begins with
   */
  constructor(stored, start) {
    this.#stored = stored;
    this.#controls = new Map(FIELDS.map((field) => [field, controlOf(field, field.get(stored ?? start))]));
    const nodes = Object.assign(element('datalist'), { id: 'order-nodes' });
    /** @param {string} group */
    const rows = (group) => [...this.#controls].filter(([field]) => field.group === group)
      .map(([field, control]) => element('label', field.label, control));
    this.element.append(...rows(''), nodes, ...['Route', 'More'].map((group) => Object.assign(
      element('details', element('summary', group), ...rows(group)),
      { open: group === 'Route' && FIELDS.some((field) => field.group === group && field.get(stored ?? start)) })));
    this.#controls.forEach((control, field) => {
      control.disabled = stored !== undefined && field.id === 'name';
      control.addEventListener('focus', () => {
        this.#picking = field.names && field;
      });
      control.addEventListener('input', () => {
        control.removeAttribute('aria-invalid');
        if (control.hasAttribute('list')) {
          nodes.replaceChildren(...suggestions(topology.network.nodes.keys(), control.value).map((id) => new Option(id)));
        }
      });
    });
  }

  get ends() {
    return [...this.#controls].filter(([field]) => field.names && !field.many).map(([, control]) => control.value.trim());
  }

  /**
   * Into the field that had the focus last, or else the first end that is empty.
   *
   * @param {Query} place
   */
  pick(place) {
    const [field, control] = [...this.#controls].find(([each, { value }]) =>
      (this.#picking ? each === this.#picking : each.names && !each.many && value === '')) ?? [];
    const id = field?.names && place[field.names];
    if (field && control && id) {
      control.value = field.many ? `${control.value.trim()}\n${id}`.trim() : id;
      Object.assign(control, field.many && { rows: control.value.split('\n').length });
      this.#picking = field.many ? field : undefined;
      control.dispatchEvent(new Event('input', { bubbles: true }));
    }
  }

  /** @returns {Json} the whole entry. What was not touched stays as it is stored, also what the form has no field for. */
  read() {
    const order = structuredClone(this.#stored ?? {});
    for (const [field, control] of this.#controls) {
      const text = control.value.trim();
      try {
        if (text !== field.get(order).trim() || (field.required && text === '')) {
          requireKnown(field, text);
          field.set(order, text);
        }
      } catch (error) {
        control.setAttribute('aria-invalid', 'true');
        control.closest('details')?.setAttribute('open', '');
        control.focus();
        throw new Error(`${field.label}: ${messageOf(error)}`, { cause: error });
      }
    }
    return order;
  }
}
