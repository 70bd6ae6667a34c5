/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
/** Keeps the controller that the PCE runs in able to store: its disk, its journal and its settings. */
package org.circuitpce.impl.store.host;
