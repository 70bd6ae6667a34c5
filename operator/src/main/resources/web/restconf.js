// SPDX-License-Identifier: EPL-2.0
// The page's way to the PCE. The browser sends the login that it has for the page.

/** @import {Json} from './app/types.js' */

const JSON_TYPE = 'application/yang-data+json';

/** @type {{user: string, role: string, rights: string[]} | undefined} */
let login;

/** Known from the first answer on. Another controller has no roles, and never says. */
export const whoIsLoggedIn = () => login;

/** @param {string} [right] the name of a command's RPC, or of a list that it writes; all else is for admins */
export const may = (right) => !login || login.role === 'admin' || (right !== undefined && login.rights.includes(right));

/** @param {Headers} headers */
function noteLogin(headers) {
  const [user, role, rights] = ['User', 'Role', 'Rights'].map((name) => headers.get(`Circuit-PCE-${name}`));
  if (user && role) {
    login = { user: decodeURIComponent(user), role, rights: rights?.split(' ') ?? [] };
  }
}

/**
 * @param {string} path below /rests
 * @param {RequestInit} [options]
 * @param {string} [ifTaken] what to say if the entry exists already
 * @returns {Promise<any>} the body without its wrapper; undefined if there is no such data
 */
async function request(path, options, ifTaken) {
  const response = await fetch(`${location.origin}/rests/${path}`, {
    ...options,
    headers: { Accept: JSON_TYPE, 'Content-Type': JSON_TYPE },
    signal: AbortSignal.timeout(120_000),
  }).catch((cause) => {
    throw new Error(cause.name === 'TimeoutError' ? 'no answer came in two minutes; a command may still take effect'
      : 'the PCE cannot be reached', { cause });
  });
  noteLogin(response.headers);
  // Half an answer must not pass for an empty one.
  const body = response.status === 200 ? await response.json() : await response.json().catch(() => ({}));
  if (response.ok) {
    return Object.values(body)[0] ?? {};
  }
  const error = Object.values(body)[0]?.error?.[0];
  if (error?.['error-tag'] === 'data-missing' && !path.startsWith('operations/')) {
    return undefined;
  }
  if (error?.['error-message']?.startsWith('No implementation of RPC')) {
    throw new Error('no PCE is running; it may be starting or taking over');
  }
  throw new Error((error?.['error-tag'] === 'data-exists' && ifTaken) || (error?.['error-message']
    ?? `RESTCONF answered ${response.status}`), { cause: error?.['error-app-tag'] });
}

/** @param {string} path */
export const state = (path) => request(`data/${path}?content=nonconfig`);

/** @param {string} path */
export const configuration = (path) => request(`data/${path}?content=config`);

/**
 * RESTCONF has no path for a whole list, so it is asked for as the only field of its parent.
 *
 * @type {(parent: string, list: string, content: string) => Promise<Json[]>}
 */
export const entries = async (parent, list, content) =>
  (await request(`data/${parent}?content=${content}&fields=${list}`))?.[list] ?? [];

/** @type {(method: string, path: string, body?: Json, ifTaken?: string) => Promise<unknown>} */
export const write = (method, path, body, ifTaken) => request(`data/${path}`, { method, body: JSON.stringify(body) }, ifTaken);

/** @type {(rpc: string, input?: Json) => Promise<Json>} */
export const call = (rpc, input = {}) => request(`operations/${rpc.includes(':') ? '' : 'circuit-pce:'}${rpc}`,
  { method: 'POST', body: JSON.stringify({ input }) });
