/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.management.event;

import java.util.function.Consumer;
import org.opendaylight.yangtools.concepts.Registration;

/** Hands events to its receivers in order, on one thread. A receiver must not block. */
@FunctionalInterface
public interface EventSource {
    Registration addReceiver(Consumer<Event> receiver);
}
