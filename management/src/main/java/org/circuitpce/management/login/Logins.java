/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.management.login;

import com.google.common.base.Ascii;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.time.Duration;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import org.circuitpce.api.service.AuditTrail;
import org.circuitpce.api.service.Role;
import org.circuitpce.management.wiring.Need;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.access.rev270101.access.User;

/** Checks a name and a password for every interface. The checks may block. */
public final class Logins {
    public static final Need<Logins> SERVICE = Need.of(Logins.class);

    static final Set<String> BUILT_IN = Set.of("admin", "viewer");

    private final SlowChecks hashes = new SlowChecks(Duration.ofDays(1));
    /** Also how long the directory's word is taken after it has changed. */
    private final SlowChecks binds = new SlowChecks(Duration.ofMinutes(1));
    private final byte[] viewerPassword;
    private final StoredAccess stored;
    private final AaaRealms aaa;
    private final AuditTrail trail;

    Logins(String viewerPassword, StoredAccess stored, AaaRealms aaa, AuditTrail trail) {
        this.viewerPassword = viewerPassword.getBytes(StandardCharsets.UTF_8);
        this.stored = stored;
        this.aaa = aaa;
        this.trail = trail;
    }

    public AuditTrail trail() {
        return trail;
    }

    /** A refusal is entered in the journal. */
    public Optional<Login> admit(String user, String password, String origin) {
        try {
            return Optional.of(check(user, password));
        } catch (LoginRefused e) {
            trail.loginRefused(user, origin, e.getMessage());
            return Optional.empty();
        }
    }

    /** For an interface that cannot hold its users to the table of rights. */
    Login checkAdmin(String user, String password) throws LoginRefused {
        var login = check(user, password);
        if (login.role() != Role.ADMIN) {
            throw new LoginRefused("this interface is for admins alone");
        }
        return login;
    }

    /** A name belongs to the first that knows it: the viewer's file, the stored users, AAA, the directory. */
    private Login check(String user, String password) throws LoginRefused {
        if (user.equals("viewer")) {
            return require(MessageDigest.isEqual(password.getBytes(StandardCharsets.UTF_8), viewerPassword),
                new Login(user, Role.VIEWER, () -> true));
        }
        var entry = stored.user(user).filter(any -> !BUILT_IN.contains(user));
        if (entry.isPresent()) {
            return hashes.check(user, password, () -> checkHash(entry.orElseThrow(), password));
        }
        var known = binds.remembered(user, password);
        if (known.isEmpty()) {
            known = aaa.check(user, password);
        }
        return known.isPresent() ? known.orElseThrow() : binds.check(user, password, () -> bind(user, password));
    }

    private Login checkHash(User entry, String password) throws LoginRefused {
        var name = entry.getName().getValue();
        return require(PasswordHash.matches(password, entry.getPasswordHash()), new Login(name,
            StoredAccess.role(entry.getRole()), () -> stored.user(name).equals(Optional.of(entry))));
    }

    /** A directory ignores case, so it must not be asked about another spelling of a name that is taken here. */
    private Login bind(String user, String password) throws LoginRefused {
        var name = Ascii.toLowerCase(user);
        var settings = stored.ldap();
        BooleanSupplier stands = () -> stored.ldap().equals(settings) && stored.user(name).isEmpty();
        if (settings.isEmpty() || BUILT_IN.contains(name) || !stands.getAsBoolean()) {
            throw new LoginRefused(LoginRefused.WRONG);
        }
        return new Login(name, new Directory(settings.orElseThrow()).roleOf(name, password), stands);
    }

    private static Login require(boolean right, Login login) throws LoginRefused {
        if (!right) {
            throw new LoginRefused(LoginRefused.WRONG);
        }
        return login;
    }
}
