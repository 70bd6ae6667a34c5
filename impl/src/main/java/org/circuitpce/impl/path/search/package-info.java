/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
/** Searches for paths: alone, within bounds, or apart from each other. */
package org.circuitpce.impl.path.search;
