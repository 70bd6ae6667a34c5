// SPDX-License-Identifier: EPL-2.0
import js from '@eslint/js';
import globals from 'globals';

export default [
  { ignores: ['target/'] },
  js.configs.recommended,
  {
    languageOptions: { globals: globals.browser },
    rules: {
      curly: 'error',
      eqeqeq: 'error',
      'max-len': ['error', 130],
      'no-shadow': 'error',
      'no-var': 'error',
      'prefer-const': 'error',
      // Names come from routers and users, and must stay text.
      'no-restricted-properties': ['error',
        ...['innerHTML', 'outerHTML', 'insertAdjacentHTML'].map((property) => ({ property }))],
      // These are properties of window too, so a missing import or variable would pass unseen.
      'no-restricted-globals': ['error', 'name', 'status', 'event', 'history', 'open', 'close', 'length', 'top'],
    },
  },
];
