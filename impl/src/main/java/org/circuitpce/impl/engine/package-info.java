/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
/** The single owner of all LSP state: it judges paths, decides, and sends what the gate allows. */
package org.circuitpce.impl.engine;
