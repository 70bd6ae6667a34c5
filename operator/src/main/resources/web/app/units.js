// SPDX-License-Identifier: EPL-2.0
// Quantities as the operator types and reads them.

const PREFIXES = ['', 'k', 'M', 'G', 'T'];
const LEAST_RATE_WITHOUT_UNIT = 1_000_000n;
const MAX_RATE = 2n ** 63n - 1n;
export const MAX_UINT32 = 2 ** 32 - 1;

/**
 * Exactly, since a rate may have more digits than a number holds.
 *
 * @param {string} digits with or without a decimal point
 * @param {number} places by which to move that to the right
 * @returns {bigint | undefined} undefined if a fraction is left
 */
function shifted(digits, places) {
  const [whole, fraction = ''] = digits.split('.');
  return /[1-9]/.test(fraction.slice(places)) ? undefined : BigInt(whole + fraction.slice(0, places).padEnd(places, '0'));
}

/**
 * @param {string} text such as 10G or 2.5 Gbit/s
 * @returns {string} bits per second
 */
export function readRate(text) {
  const [, digits, prefix, unit] = /^(\d+(?:\.\d+)?)\s*([kKmMgGtT]?)(bit\/s|bps|b\/s|bit|b|E|bE)?$/.exec(text) ?? [];
  const value = digits ? shifted(digits, 3 * PREFIXES.findIndex((each) => each.toLowerCase() === prefix.toLowerCase()))
    : undefined;
  if (value === undefined || value > MAX_RATE) {
    throw new Error(`${text} is not a rate; write it as in 10G, 2.5G or 100M`);
  }
  if (!prefix && !unit && value > 0n && value < LEAST_RATE_WITHOUT_UNIT) {
    throw new Error(`${text} has no unit; write ${text}G, ${text}M or ${text} bit/s`);
  }
  return String(value);
}

/** @param {string} bitsPerSecond which readRate gives back for the result */
export function writeRate(bitsPerSecond) {
  const unit = Math.min(Math.floor((bitsPerSecond.length - 1) / 3), PREFIXES.length - 1);
  const point = bitsPerSecond.length - 3 * unit;
  const digits = `${bitsPerSecond.slice(0, point)}.${bitsPerSecond.slice(point)}`.replace(/\.?0*$/, '');
  return digits + (PREFIXES[unit] || (digits === '0' ? '' : ' bit/s'));
}

/**
 * @param {string} text such as 12.5 ms or 800 us
 * @returns {number} microseconds
 */
export function readDelay(text) {
  const [, digits, unit] = /^(\d+(?:\.\d+)?)\s*(ms|[uµμ]s)$/.exec(text) ?? [];
  const value = digits ? shifted(digits, unit === 'ms' ? 3 : 0) : undefined;
  if (value === undefined || value > MAX_UINT32) {
    throw new Error(`${text} is not a delay; write it as in 12.5 ms or 800 us`);
  }
  return Number(value);
}

/** @param {string | number} microseconds */
export const writeDelay = (microseconds) => `${Number(microseconds) / 1000} ms`;

/**
 * @param {string} text in decimal, or in hexadecimal after 0x
 * @param {number} [least]
 * @param {number} [most]
 */
export function readWhole(text, least = 0, most = MAX_UINT32) {
  if (!/^(\d+|0x[\da-f]+)$/i.test(text) || Number(text) < least || Number(text) > most) {
    throw new Error(`${text} is not a whole number from ${least} to ${most}`);
  }
  return Number(text);
}
