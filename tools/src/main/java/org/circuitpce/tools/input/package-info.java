/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
/** Reads the files that describe a simulated network. */
package org.circuitpce.tools.input;
