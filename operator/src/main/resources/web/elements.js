// SPDX-License-Identifier: EPL-2.0
// @ts-nocheck
// Builds the page from elements and text nodes only, so that no name can become markup.

export const byId = (id) => document.getElementById(id);

/**
 * @param {string} tag a tag name, with a class after a dot
 * @param {...(Node|string|number|false|undefined)} children
 */
export function element(tag, ...children) {
  const [name, className] = tag.split('.');
  const made = document.createElement(name);
  made.className = className ?? '';
  made.append(...children.filter((child) => child !== false && child !== undefined));
  return made;
}

export function button(tag, label, onClick) {
  const made = element(tag, label);
  made.addEventListener('click', onClick);
  return made;
}

/** @param {Object<string, Node|string|undefined>} values by label; empty ones are left out */
export const facts = (values) => element('dl', ...Object.entries(values).filter(([, value]) => value)
  .flatMap(([label, value]) => [element('dt', label), element('dd', value)]));

const drawn = new WeakMap();

/** Redraws only when the data has changed, so that a refresh takes neither the focus nor a click away. */
export function redraw(parent, data, draw) {
  const key = JSON.stringify(data);
  if (drawn.get(parent) !== key) {
    drawn.set(parent, key);
    parent.replaceChildren(...draw().filter(Boolean));
  }
}
