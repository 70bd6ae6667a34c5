/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
/** What routers say about LSPs, and the records that the PCE keeps of them. */
package org.circuitpce.impl.lsp;
