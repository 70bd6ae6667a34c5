/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
/** Copies the stored data to a file and back, in pieces that each fit a transaction. */
package org.circuitpce.impl.store.backup;
