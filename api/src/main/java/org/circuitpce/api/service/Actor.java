/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.api.service;

import java.util.Optional;
import java.util.UUID;

/**
 * Who is at work. MD-SAL has no place for that, so it goes with the thread that calls an RPC, and as a
 * {@link #signature} in a write to the configuration.
 *
 * @param origin the interface and the client's address
 */
public record Actor(String user, Role role, String origin) {
    private static final ThreadLocal<Actor> CURRENT = new ThreadLocal<>();

    /** Absent where a program inside the controller is at work. */
    public static Optional<Actor> current() {
        return Optional.ofNullable(CURRENT.get());
    }

    /** The address may be as Java prints that of a socket, of which the host's name and the port are left out. */
    public static String origin(String via, Object address) {
        return via + " from " + String.valueOf(address).replaceFirst("^.*/(.*):\\d+$", "$1").replaceAll("[\\[\\]]", "");
    }

    /** This thread works for the actor until the scope is closed. */
    public Scope enter() {
        var outer = CURRENT.get();
        CURRENT.set(this);
        return () -> CURRENT.set(outer);
    }

    public <T, E extends Exception> T does(Work<T, E> work) throws E {
        var scope = enter();
        try {
            return work.run();
        } finally {
            scope.close();
        }
    }

    /** A later one sorts higher, and no two are the same. */
    public String signature() {
        return String.join("|", System.currentTimeMillis() + "-" + UUID.randomUUID(), role.label(), origin, user);
    }

    public static Optional<Actor> ofSignature(String signature) {
        var parts = signature.split("\\|", 4);
        return parts.length < 4 ? Optional.empty()
            : Role.named(parts[1]).map(role -> new Actor(parts[3], role, parts[2]));
    }

    /** The time for which a thread works for an actor. */
    @FunctionalInterface
    public interface Scope {
        void close();
    }

    @FunctionalInterface
    public interface Work<T, E extends Exception> {
        T run() throws E;
    }
}
