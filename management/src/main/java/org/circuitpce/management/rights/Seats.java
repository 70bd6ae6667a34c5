/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.management.rights;

import java.util.Optional;
import java.util.concurrent.Semaphore;
import org.circuitpce.api.service.Role;
import org.opendaylight.yangtools.concepts.Registration;

/** The places of something scarce. Admins have their own, and so have viewers, so that no one can crowd them out. */
public final class Seats {
    public static final int EACH = 16;

    private final Semaphore admins = new Semaphore(EACH);
    private final Semaphore viewers = new Semaphore(EACH);
    private final Semaphore others = new Semaphore(EACH);

    /** Closing what is returned frees the place. */
    public Optional<Registration> take(Role role) {
        var seats = switch (role) {
            case ADMIN -> admins;
            case VIEWER -> viewers;
            case OPERATOR, PROVISIONER -> others;
        };
        return seats.tryAcquire() ? Optional.of(seats::release) : Optional.empty();
    }
}
