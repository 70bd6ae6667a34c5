// SPDX-License-Identifier: EPL-2.0
// Builds the page from elements and text nodes only, so that no name can become markup.

/** @import {Content} from './app/types.js' */

/**
 * @param {string} tag a tag name, with a class after a dot
 * @param {...Content} children
 */
export function element(tag, ...children) {
  const [name, className] = tag.split('.');
  const made = document.createElement(name);
  made.className = className ?? '';
  made.append(...children.filter((child) => child !== false && child !== undefined)
    .map((child) => (child instanceof Node ? child : String(child))));
  return made;
}

/**
 * @param {string} tag
 * @param {string} label
 * @param {() => unknown} onClick
 */
export function button(tag, label, onClick) {
  const made = element(tag, label);
  made.addEventListener('click', onClick);
  return made;
}

/** @param {Record<string, Content>} values by label; empty ones are left out */
export const facts = (values) => element('dl', ...Object.entries(values).filter(([, value]) => value)
  .flatMap(([label, value]) => [element('dt', label), element('dd', value)]));

/**
 * @param {HTMLElement} parent
 * @param {Content[]} content
 */
export const fill = (parent, content) => parent.replaceChildren(...element('div', ...content.filter(Boolean)).childNodes);

const drawn = new WeakMap();

/**
 * Redraws only when the data has changed, so that a refresh takes neither the focus nor a click away.
 *
 * @param {HTMLElement} parent
 * @param {unknown} data
 * @param {() => Content[]} draw
 */
export function redraw(parent, data, draw) {
  const key = JSON.stringify(data);
  if (drawn.get(parent) !== key) {
    drawn.set(parent, key);
    fill(parent, draw());
  }
}
