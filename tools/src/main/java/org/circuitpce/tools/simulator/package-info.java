/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
/** Routers that speak PCEP and forward nothing. */
package org.circuitpce.tools.simulator;
