// SPDX-License-Identifier: EPL-2.0
// The shapes that the page's scripts hand to each other.

/** @typedef {Record<string, any>} Json A node of the YANG models, as RESTCONF writes it. */

/** @typedef {Node | string | number | false | undefined} Content What is false or undefined is left out. */

/** @typedef {Record<string, string | undefined>} Query The named values of an address of the page. */

/**
 * @typedef {object} Marks What the map brings out, by the ids of links.
 * @property {string[]} [working]
 * @property {string[]} [protect]
 * @property {string[]} [restoration]
 * @property {string[]} [former] left by a move that is being considered
 * @property {string[]} [active] of the path that carries a circuit
 * @property {string[]} [selected] of one LSP of a circuit
 * @property {string[]} [links] chosen
 * @property {string[]} [nodes] chosen
 * @property {string} [caption] what the legend calls the working links, if they are no circuit's
 */

/**
 * @typedef {object} Sheet What the panel shows of the selection.
 * @property {unknown} data all that is drawn; while it stays the same, so do the elements
 * @property {() => Content[]} summary
 * @property {Command[]} [commands]
 * @property {() => Content[]} [more] goes under the commands
 * @property {Marks} [marks]
 */

/**
 * @typedef {object} Plan What a command would do. Nothing has been changed when it is shown.
 * @property {Content[]} says
 * @property {Marks} [marks]
 * @property {{label: string, danger?: boolean, run: () => Promise<Content[]>}} [action] absent if there is none to take
 */

/**
 * @typedef {object} Command
 * @property {string} label
 * @property {string} [needs] the right that its action takes; without one, that is for admins
 * @property {string} [asks] its label for a login without that right; absent if its plan alone tells nothing
 * @property {() => Plan | Promise<Plan>} rehearse
 */

/**
 * @typedef {object} Page One kind of selection.
 * @property {() => Sheet | Promise<Sheet>} load
 * @property {(place: Query) => void} [pick] takes clicks on the map, which otherwise select
 */

/**
 * @typedef {object} Rows One page of a list.
 * @property {Json[]} rows
 * @property {number} [total] absent for a list that is paged by `next`
 * @property {Query} [next]
 * @property {boolean} [cutShort]
 * @property {string} [note]
 */

/**
 * @typedef {object} List One tab under the map.
 * @property {string} title
 * @property {string} searches what its search box takes
 * @property {Record<string, string>} conditions labels by value; the first is the default
 * @property {string[]} columns
 * @property {string} empty
 * @property {boolean} [timed] whether it can end at a given time
 * @property {(query: Query, offset: number, limit: number) => Promise<Rows>} load
 * @property {(row: Json) => Content[]} cells
 * @property {(row: Json) => Query | undefined} selects
 */

export {};
