/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.management.login;

import java.util.function.BooleanSupplier;
import org.circuitpce.api.service.Actor;
import org.circuitpce.api.service.Role;

/**
 * A password that was right.
 *
 * @param stands false once the user has been removed or changed; it does not block
 */
public record Login(String user, Role role, BooleanSupplier stands) {
    public Actor from(String origin) {
        return new Actor(user, role, origin);
    }
}
