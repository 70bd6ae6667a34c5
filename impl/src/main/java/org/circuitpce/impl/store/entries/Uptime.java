/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.store.entries;

import java.time.Duration;
import java.time.Instant;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.yang.types.rev130715.Timestamp;
import org.opendaylight.yangtools.yang.common.Uint32;

/** Makes the timestamps of {@code ietf-pcep}: hundredths of a second since the PCE started, which wrap. */
public record Uptime(Instant start) {
    public Timestamp at(Instant time) {
        return new Timestamp(Uint32.fromIntBits((int) (Math.max(0, Duration.between(start, time).toMillis()) / 10)));
    }
}
