/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.api.service;

import java.net.InetAddress;

/** The key of an entry of {@code lsp-db}. */
public record LspInstanceId(InetAddress pcc, int plspId, int lspId) {
}
