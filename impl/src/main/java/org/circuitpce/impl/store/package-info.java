/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
/** Writes the engine's state to MD-SAL and publishes its events, off the engine's thread. */
package org.circuitpce.impl.store;
