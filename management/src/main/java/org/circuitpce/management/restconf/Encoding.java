/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.management.restconf;

import java.util.Locale;
import org.circuitpce.api.service.NotificationLog;

enum Encoding {
    JSON,
    XML;

    String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    String textOf(final NotificationLog.Notice event) {
        return this == JSON ? event.json() : event.xml();
    }
}
