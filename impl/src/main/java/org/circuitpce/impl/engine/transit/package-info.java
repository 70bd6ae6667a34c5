/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
/** Binding SIDs at transit routers, for strict paths that are longer than their head end's MSD. */
package org.circuitpce.impl.engine.transit;
