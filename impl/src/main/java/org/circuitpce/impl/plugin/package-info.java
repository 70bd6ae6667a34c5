/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
/** Wires the parts together and to OSGi. */
package org.circuitpce.impl.plugin;
