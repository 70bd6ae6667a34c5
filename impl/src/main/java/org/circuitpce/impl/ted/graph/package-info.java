/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
/** The one graph: what is learned from BGP-LS, with the configured network laid over it. */
package org.circuitpce.impl.ted.graph;
