/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.management.login;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mockito.Mockito.RETURNS_DEFAULTS;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.verify;

import java.util.List;
import java.util.Optional;
import org.apache.shiro.realm.SimpleAccountRealm;
import org.circuitpce.api.service.AuditTrail;
import org.circuitpce.api.service.Role;
import org.junit.jupiter.api.Test;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.access.rev270101.AccessBuilder;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.access.rev270101.UserName;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.access.rev270101.UserRole;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.access.rev270101.access.UserBuilder;
import org.opendaylight.yangtools.yang.binding.util.BindingMap;

class LoginsTest {
    /** From Python's hashlib. */
    private static final String HASH = "pbkdf2-sha512:2:00ff:"
        + "0618f8c55702675524e71d9acdcd19feeb779015297e760c4a4cb5b59fe26bd4"
        + "881d59aa9b69a6cdc96f710ee0b9b7b9013d2cefb0025daaa925da11c11857a7";

    private final AuditTrail trail = mock(AuditTrail.class, RETURNS_DEFAULTS);
    private final StoredAccess stored = new StoredAccess();
    private final SimpleAccountRealm aaa = new SimpleAccountRealm();
    private final Logins logins = new Logins("looking", stored, new AaaRealms(List.of(aaa)), trail);

    private void store(String name, UserRole role, String hash) {
        stored.set(new AccessBuilder().setUser(BindingMap.of(new UserBuilder().setName(new UserName(name)).setRole(role)
            .setPasswordHash(hash).build())).build());
    }

    private Optional<Role> role(String user, String password) {
        return logins.admit(user, password, "here").map(Login::role);
    }

    @Test
    void hashIsPbkdf2AsOthersComputeIt() {
        assertThat(PasswordHash.matches("Zürich", HASH)).isTrue();
    }

    @Test
    void rememberedLoginEndsWithAnyChangeOfItsUser() {
        store("ann", UserRole.Admin, HASH);
        var first = logins.admit("ann", "Zürich", "here").orElseThrow();
        assertThat(logins.admit("ann", "Zürich", "here")).containsSame(first);
        assertThat(role("ann", "other")).isEmpty();
        verify(trail).loginRefused("ann", "here", LoginRefused.WRONG);

        store("ann", UserRole.Viewer, HASH);
        assertThat(first.stands().getAsBoolean()).isFalse();
        assertThat(role("ann", "Zürich")).contains(Role.VIEWER);
        stored.set(null);
        assertThat(role("ann", "Zürich")).isEmpty();
    }

    @Test
    void storedEntryCannotLockTheBuiltInAdminOut() {
        aaa.addAccount("admin", "from the file", "admin", "user");
        store("admin", UserRole.Viewer, "never read");
        assertThat(role("admin", "from the file")).contains(Role.ADMIN);
    }

    @Test
    void userOfAaaHasItsHighestRole() {
        aaa.addAccount("plain", "p", "user");
        aaa.addAccount("seller", "p", "user", "provisioner", "operator");
        aaa.addAccount("none", "p", "other");
        assertThat(List.of(role("plain", "p"), role("seller", "p"), role("none", "p")))
            .containsExactly(Optional.of(Role.VIEWER), Optional.of(Role.PROVISIONER), Optional.empty());
    }
}
