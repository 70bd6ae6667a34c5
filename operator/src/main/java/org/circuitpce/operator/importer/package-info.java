/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
/** Turns node-link JSON, GML and CSV into the network that the PCE takes. */
package org.circuitpce.operator.importer;
