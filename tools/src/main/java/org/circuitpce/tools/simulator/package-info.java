/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
/** Routers that speak PCEP. They forward nothing, but tell where a packet would go. */
package org.circuitpce.tools.simulator;

