/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
/** The one graph: what BGP-LS tells, with the configured network laid over it, and the names of both. */
package org.circuitpce.impl.graph;
