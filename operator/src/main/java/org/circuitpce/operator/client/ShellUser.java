/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.operator.client;

import java.util.Comparator;
import java.util.Optional;
import javax.security.auth.Subject;
import org.apache.karaf.jaas.boot.principal.ClientPrincipal;
import org.apache.karaf.jaas.boot.principal.RolePrincipal;
import org.apache.karaf.jaas.boot.principal.UserPrincipal;
import org.circuitpce.api.service.Actor;
import org.circuitpce.api.service.Role;

/** Who has logged in to Karaf's shell. */
public final class ShellUser {
    private ShellUser() {
    }

    /** Karaf runs a command without a user only for its own scripts. */
    @SuppressWarnings("removal") // Subject.current() is not in Java 17.
    public static Actor current() {
        return Optional.ofNullable(Subject.getSubject(java.security.AccessController.getContext())).map(ShellUser::of)
            .orElse(new Actor("karaf", Role.ADMIN, "shell"));
    }

    private static Actor of(Subject subject) {
        return new Actor(
            subject.getPrincipals(UserPrincipal.class).stream().map(UserPrincipal::getName).findAny().orElse("karaf"),
            subject.getPrincipals(RolePrincipal.class).stream().flatMap(role -> Role.named(role.getName()).stream())
                .max(Comparator.naturalOrder()).orElse(Role.VIEWER),
            subject.getPrincipals(ClientPrincipal.class).stream().map(from -> Actor.origin("shell", from.getAddress()))
                .findAny().orElse("shell"));
    }
}
