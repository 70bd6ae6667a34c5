// SPDX-License-Identifier: EPL-2.0
// The newest of the journal's events about one thing.
import { link, messageOf, time } from '../app/parts.js';
import { element } from '../elements.js';
import { authorOf, newestEvents, wordsOf } from '../lists/journal.js';

/** @import {Content, Json, Query} from '../app/types.js' */

const MAX_SHOWN = 12;

/**
 * The rest of a page is worth showing without it, so this never fails.
 *
 * @param {Json[]} searches as get-events takes them
 * @returns {Promise<{events: Json[], more: boolean, failure?: string}>}
 */
export const readHistory = (searches) => newestEvents(searches, { limit: MAX_SHOWN })
  .then(({ events, more }) => ({ events, more }), (error) => ({ events: [], more: false, failure: messageOf(error) }));

/**
 * @param {Awaited<ReturnType<readHistory>>} history
 * @param {Query} query that gives all of it in the journal's tab
 * @returns {Content[]}
 */
export const drawHistory = ({ events, more, failure }, query) => [
  element('h3', 'History'),
  ...events.map((event) => {
    const when = time(event.time, 'time.above');
    if (!query.name && event['symbolic-path-name']) {
      when.append(`, ${event['symbolic-path-name']}`);
    }
    if (authorOf(event)) {
      when.append(`, by ${authorOf(event)}`);
    }
    return element('p', when, wordsOf(event));
  }),
  events.length === 0 && element('p.hint', failure ? `The journal cannot be read: ${failure}` : 'The journal has nothing on it.'),
  more && element('p', link('Older events…', { list: 'journal', query })),
];
