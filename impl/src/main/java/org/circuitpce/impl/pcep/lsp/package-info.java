/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
/** What routers say about LSPs: reports and requests, read from messages. */
package org.circuitpce.impl.pcep.lsp;
