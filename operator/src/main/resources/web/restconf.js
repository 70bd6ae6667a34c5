// SPDX-License-Identifier: EPL-2.0
// The page's way to the PCE. The browser sends the login that it has for the page.

const JSON_TYPE = 'application/yang-data+json';

/** @returns {Promise<object|undefined>} the body without its wrapper; undefined if there is no such data */
async function request(path, options) {
  const response = await fetch(`${location.origin}/rests/${path}`, {
    ...options,
    headers: { Accept: JSON_TYPE, 'Content-Type': JSON_TYPE },
    signal: AbortSignal.timeout(120_000),
  });
  const body = await response.json().catch(() => ({}));
  if (response.ok) {
    return Object.values(body)[0] ?? {};
  }
  const error = Object.values(body)[0]?.error?.[0];
  if (error?.['error-tag'] === 'data-missing') {
    return undefined;
  }
  throw new Error(error?.['error-message'] ?? `RESTCONF answered ${response.status}`);
}

export const state = (path) => request(`data/${path}?content=nonconfig`);

export const configuration = (path) => request(`data/${path}?content=config`);

export const call = (rpc, input = {}) =>
  request(`operations/circuit-pce:${rpc}`, { method: 'POST', body: JSON.stringify({ input }) });
