/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.api.service;

import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** What a user may do. Each role has the rights of those before it. */
public enum Role {
    VIEWER,
    OPERATOR,
    PROVISIONER,
    ADMIN;

    public static Optional<Role> named(String name) {
        return Stream.of(values()).filter(role -> role.label().equals(name)).findAny();
    }

    public boolean covers(Role needed) {
        return compareTo(needed) >= 0;
    }

    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
