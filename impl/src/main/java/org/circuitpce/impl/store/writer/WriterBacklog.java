/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.store.writer;

import java.time.Duration;

/**
 * What waits for the datastore.
 *
 * @param lag the age of the oldest of it
 */
public record WriterBacklog(int size, Duration lag) {
}
