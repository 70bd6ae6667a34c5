/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.store.journal;

import org.circuitpce.api.service.NotificationLog;

/** A happening under its id, which is never below its time in microseconds. */
public record Entry(long id, Happening what) {
    NotificationLog.Notice notice() {
        return new NotificationLog.Notice(id, what.time(), what.xml(), what.json());
    }
}
