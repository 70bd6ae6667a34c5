/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.management.login;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.circuitpce.management.wiring.Need;
import org.opendaylight.aaa.api.IIDMStore;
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
    private static final List<String> ROLES = List.of("admin", "user");

    private AdminAccount() {
    }

    public static Registration open(final BundleContext context, final IIDMStore store, final Path passwordFile)
            throws IOException {
        Accounts.ensure(store, "admin", "The administrator", Accounts.password(passwordFile), ROLES);
        return context.registerService(Condition.class, Condition.INSTANCE,
            FrameworkUtil.asDictionary(Map.of(Condition.CONDITION_ID, CONDITION)))::unregister;
    }
}
