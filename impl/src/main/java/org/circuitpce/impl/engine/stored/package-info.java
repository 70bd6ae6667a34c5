/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
/** The records that survive a crash, and the store that keeps them. */
package org.circuitpce.impl.engine.stored;
