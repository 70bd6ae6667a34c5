/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.management.login;

import com.google.common.util.concurrent.Monitor;
import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import org.circuitpce.api.service.Role;
import org.opendaylight.mdsal.binding.api.DataBroker;
import org.opendaylight.mdsal.binding.api.DataTreeIdentifier;
import org.opendaylight.mdsal.common.api.LogicalDatastoreType;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.access.rev270101.Access;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.access.rev270101.AccessBuilder;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.access.rev270101.UserRole;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.access.rev270101.access.Ldap;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.access.rev270101.access.User;
import org.opendaylight.yangtools.concepts.Registration;
import org.opendaylight.yangtools.yang.binding.InstanceIdentifier;

/** This member's copy of {@code /access}, so that no login waits for the datastore. */
final class StoredAccess {
    static final InstanceIdentifier<Access> PATH = InstanceIdentifier.create(Access.class);

    private static final Duration PATIENCE = Duration.ofSeconds(10);

    private final Monitor changes = new Monitor();
    private volatile Access access = new AccessBuilder().build();

    Registration follow(DataBroker broker) {
        return broker.registerDataListener(DataTreeIdentifier.of(LogicalDatastoreType.CONFIGURATION, PATH), this::set);
    }

    /** Null if there is nothing. */
    void set(Access now) {
        changes.enter();
        try {
            access = Objects.requireNonNullElse(now, new AccessBuilder().build());
        } finally {
            changes.leave();
        }
    }

    Optional<User> user(String name) {
        return access.nonnullUser().values().stream().filter(user -> user.getName().getValue().equals(name)).findAny();
    }

    Optional<Ldap> ldap() {
        return Optional.ofNullable(access.getLdap());
    }

    /** So that a change holds on this member when its RPC answers. It gives up if another has overtaken it. */
    void await(String name, Predicate<Optional<User>> expected) {
        if (changes.enterWhenUninterruptibly(changes.newGuard(() -> expected.test(user(name))), PATIENCE)) {
            changes.leave();
        }
    }

    static Role role(UserRole role) {
        return Role.named(role.getName()).orElseThrow();
    }
}
