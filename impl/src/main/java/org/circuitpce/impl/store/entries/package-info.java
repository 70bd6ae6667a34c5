/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
/** The engine's values as entries of the YANG models, and back. */
package org.circuitpce.impl.store.entries;
