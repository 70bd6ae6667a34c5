/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
/** Reaches the PCE through MD-SAL, and so from any member of a cluster. */
package org.circuitpce.operator.client;
