// SPDX-License-Identifier: EPL-2.0
// Tells tsc the types of the file that Maven unpacks beside the page.
export { default } from 'cytoscape';
