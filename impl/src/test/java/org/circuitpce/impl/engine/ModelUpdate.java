/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine;

import java.time.Instant;
import java.util.List;

/** An update that a router has received and not yet dealt with. */
record ModelUpdate(ModelLsp lsp, long srpId, List<Integer> labels, List<String> links, Instant sent) {
}
