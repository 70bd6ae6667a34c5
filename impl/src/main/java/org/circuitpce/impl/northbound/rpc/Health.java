/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.northbound.rpc;

import java.util.Optional;
import org.circuitpce.impl.store.writer.WriterBacklog;

/** How the PCE's writes fare, and how many problems it lists. */
public record Health(WriterBacklog backlog, Optional<String> cannotCommit, int problems) {
}
