/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
/** Feeds the journal from MD-SAL, and answers from it. */
package org.circuitpce.impl.northbound.events;
