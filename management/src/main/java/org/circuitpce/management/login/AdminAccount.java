/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.management.login;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.circuitpce.management.wiring.Need;
import org.opendaylight.aaa.api.IDMStoreException;
import org.opendaylight.aaa.api.IDMStoreUtil;
import org.opendaylight.aaa.api.IIDMStore;
import org.opendaylight.aaa.api.model.Domain;
import org.opendaylight.aaa.api.model.Grant;
import org.opendaylight.aaa.api.model.Role;
import org.opendaylight.aaa.api.model.User;
import org.opendaylight.yangtools.concepts.Registration;
import org.osgi.framework.BundleContext;
import org.osgi.framework.FrameworkUtil;
import org.osgi.service.condition.Condition;

/**
 * Gives AAA's user "admin" the password in a file. The distribution holds AAA's logins back until the condition
 * published here exists. AAA then finds its store filled and never creates its stock user.
 */
public final class AdminAccount {
    public static final Need<IIDMStore> STORE = Need.of(IIDMStore.class);

    private static final String CONDITION = "circuit-pce.admin-password-set";
    private static final String DOMAIN = IIDMStore.DEFAULT_DOMAIN;
    private static final String NAME = "admin";
    private static final String USER_ID = IDMStoreUtil.createUserid(NAME, DOMAIN);
    private static final List<String> ROLES = List.of("admin", "user");

    private AdminAccount() {
    }

    public static Registration open(final BundleContext context, final IIDMStore store, final Path passwordFile)
            throws IOException {
        final var password = Files.readString(passwordFile).lines().findFirst().filter(line -> !line.isEmpty())
            .orElseThrow(() -> new IOException(passwordFile + " holds no password"));
        try {
            // Piece by piece, so that a start that was killed halfway is completed by the next.
            ensureDomain(store);
            ensureUser(store, password);
            for (var role : ROLES) {
                ensureGrant(store, role);
            }
        } catch (IDMStoreException e) {
            throw new IOException("Cannot store the user " + NAME, e);
        }
        return context.registerService(Condition.class, Condition.INSTANCE,
            FrameworkUtil.asDictionary(Map.of(Condition.CONDITION_ID, CONDITION)))::unregister;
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

    private static void ensureUser(final IIDMStore store, final String password) throws IDMStoreException {
        final var user = new User();
        user.setUserid(USER_ID);
        user.setName(NAME);
        user.setDomainid(DOMAIN);
        user.setDescription("The administrator");
        user.setEmail("");
        user.setEnabled(true);
        user.setPassword(password);
        if (store.readUser(USER_ID) == null) {
            store.writeUser(user);
        } else {
            store.updateUser(user);
        }
    }

    private static void ensureGrant(final IIDMStore store, final String roleName) throws IDMStoreException {
        final var roleId = IDMStoreUtil.createRoleid(roleName, DOMAIN);
        if (store.readRole(roleId) == null) {
            final var role = new Role();
            role.setName(roleName);
            role.setDomainid(DOMAIN);
            role.setDescription("The " + roleName + " role");
            store.writeRole(role);
        }
        if (store.readGrant(DOMAIN, USER_ID, roleId) == null) {
            final var grant = new Grant();
            grant.setDomainid(DOMAIN);
            grant.setUserid(USER_ID);
            grant.setRoleid(roleId);
            store.writeGrant(grant);
        }
    }
}
