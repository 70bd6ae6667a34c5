/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.management.login;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.opendaylight.aaa.api.IDMStoreException;
import org.opendaylight.aaa.api.IDMStoreUtil;
import org.opendaylight.aaa.api.IIDMStore;
import org.opendaylight.aaa.api.model.Domain;
import org.opendaylight.aaa.api.model.Grant;
import org.opendaylight.aaa.api.model.Role;
import org.opendaylight.aaa.api.model.User;

/** Keeps users in AAA's store. */
final class Accounts {
    private static final String DOMAIN = IIDMStore.DEFAULT_DOMAIN;

    private Accounts() {
    }

    static String password(final Path file) throws IOException {
        return Files.readString(file).lines().findFirst().filter(line -> !line.isEmpty())
            .orElseThrow(() -> new IOException(file + " holds no password"));
    }

    static void ensure(final IIDMStore store, final String name, final String description, final String password,
            final List<String> roles) throws IOException {
        try {
            // Piece by piece, so that a start that was killed halfway is completed by the next.
            ensureDomain(store);
            ensureUser(store, name, description, password);
            for (var role : roles) {
                ensureGrant(store, IDMStoreUtil.createUserid(name, DOMAIN), role);
            }
        } catch (IDMStoreException e) {
            throw new IOException("Cannot store the user " + name, e);
        }
    }

    private static void ensureDomain(final IIDMStore store) throws IDMStoreException {
        if (store.readDomain(DOMAIN) == null) {
            final var domain = new Domain();
            domain.setName(DOMAIN);
            domain.setDescription("The default domain");
            domain.setEnabled(true);
            store.writeDomain(domain);
        }
    }

    private static void ensureUser(final IIDMStore store, final String name, final String description,
            final String password) throws IDMStoreException {
        final var user = new User();
        user.setUserid(IDMStoreUtil.createUserid(name, DOMAIN));
        user.setName(name);
        user.setDomainid(DOMAIN);
        user.setDescription(description);
        user.setEmail("");
        user.setEnabled(true);
        user.setPassword(password);
        if (store.readUser(user.getUserid()) == null) {
            store.writeUser(user);
        } else {
            store.updateUser(user);
        }
    }

    private static void ensureGrant(final IIDMStore store, final String userId, final String roleName)
            throws IDMStoreException {
        final var roleId = IDMStoreUtil.createRoleid(roleName, DOMAIN);
        if (store.readRole(roleId) == null) {
            final var role = new Role();
            role.setName(roleName);
            role.setDomainid(DOMAIN);
            role.setDescription("The " + roleName + " role");
            store.writeRole(role);
        }
        if (store.readGrant(DOMAIN, userId, roleId) == null) {
            final var grant = new Grant();
            grant.setDomainid(DOMAIN);
            grant.setUserid(userId);
            grant.setRoleid(roleId);
            store.writeGrant(grant);
        }
    }
}
