/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
/** Commits changes to MD-SAL in batches, for as long as this PCE is the active one. */
package org.circuitpce.impl.store.writer;
