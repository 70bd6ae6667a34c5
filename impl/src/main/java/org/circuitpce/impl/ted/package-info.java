/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
/** The traffic engineering database: immutable snapshots of the network that paths are computed over. */
package org.circuitpce.impl.ted;
