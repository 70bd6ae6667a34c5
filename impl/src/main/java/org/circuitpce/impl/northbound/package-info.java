/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
/** Reads the configuration and serves the RPCs. */
package org.circuitpce.impl.northbound;
