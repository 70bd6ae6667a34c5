/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.management.login;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.mockito.ArgumentMatchers.any;
import static org.mockito.ArgumentMatchers.eq;
import static org.mockito.Mockito.doReturn;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.verifyNoInteractions;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.opendaylight.aaa.api.IDMStoreException;
import org.opendaylight.aaa.api.IIDMStore;
import org.opendaylight.aaa.api.StoreBuilder;
import org.opendaylight.aaa.datastore.h2.H2Store;
import org.opendaylight.aaa.datastore.h2.IdmLightConfigBuilder;
import org.opendaylight.aaa.datastore.h2.IdmLightSimpleConnectionProvider;
import org.opendaylight.aaa.impl.password.service.DefaultPasswordHashService;
import org.osgi.framework.BundleContext;
import org.osgi.framework.ServiceRegistration;
import org.osgi.service.condition.Condition;

class AdminAccountTest {
    private final DefaultPasswordHashService hashes = new DefaultPasswordHashService();
    private final BundleContext context = mock(BundleContext.class);

    private IIDMStore store;
    private Path file;

    @BeforeEach
    void createStore(@TempDir final Path folder) {
        file = folder.resolve("admin-password");
        store = new H2Store(new IdmLightSimpleConnectionProvider(
            new IdmLightConfigBuilder().dbDirectory(folder.toString()).dbUser("a").dbPwd("b").build()), hashes);
        doReturn(mock(ServiceRegistration.class)).when(context)
            .registerService(eq(Condition.class), any(Condition.class), any());
    }

    @Test
    void aaaCreatesNoStockUserAfterwards() throws Exception {
        start("s3 $cret\n");
        new StoreBuilder(store).initWithDefaultUsers(IIDMStore.DEFAULT_DOMAIN);
        assertTrue(accepts("s3 $cret"));
        assertFalse(accepts("admin"));
        assertEquals(2, store.getGrants("admin@sdn").getGrants().size());
    }

    @Test
    void laterStartFollowsTheFile() throws Exception {
        start("first\n");
        start("second\n");
        assertTrue(accepts("second"));
        assertFalse(accepts("first"));
    }

    @Test
    void emptyFileKeepsLoginsShut() {
        assertThrows(IOException.class, () -> start("\n"));
        verifyNoInteractions(context);
    }

    private void start(final String content) throws IOException {
        AdminAccount.open(context, store, Files.writeString(file, content));
    }

    private boolean accepts(final String password) throws IDMStoreException {
        final var user = store.readUser("admin@sdn");
        return hashes.passwordsMatch(password, user.getPassword(), user.getSalt());
    }
}
