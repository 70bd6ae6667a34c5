/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.management.netconf;

import java.nio.ByteBuffer;
import org.w3c.dom.Document;

/** What becomes of a request. */
sealed interface Answer {
    /** A reply in UTF-8. */
    record Own(ByteBuffer reply, boolean refusal) implements Answer {
    }

    /** For what works on the session itself. */
    record ByOpenDaylight(Document request) implements Answer {
    }
}
