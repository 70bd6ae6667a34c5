/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
/** Serves the RPCs, also those that a standby member relays. */
package org.circuitpce.impl.northbound.rpc;
