/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.store;

import org.circuitpce.impl.store.journal.Chronicle;
import org.opendaylight.mdsal.binding.api.NotificationPublishService;

/** Where events and decisions go. */
public record Outlets(NotificationPublishService notifications, Chronicle journal, boolean logsAlarms) {
}
