/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.management.login;

import com.google.common.base.Strings;
import java.io.IOException;
import java.security.Principal;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import javax.security.auth.Subject;
import javax.security.auth.callback.Callback;
import javax.security.auth.callback.CallbackHandler;
import javax.security.auth.callback.NameCallback;
import javax.security.auth.callback.PasswordCallback;
import javax.security.auth.callback.UnsupportedCallbackException;
import javax.security.auth.spi.LoginModule;
import org.apache.karaf.jaas.boot.principal.ClientPrincipal;
import org.apache.karaf.jaas.boot.principal.RolePrincipal;
import org.apache.karaf.jaas.boot.principal.UserPrincipal;
import org.circuitpce.api.service.Actor;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Lets admins into Karaf's shell and JMX. No other role gets in, since both can read any file of the installation. */
public final class ShellLogin implements LoginModule {
    static final String LOGINS = "logins";

    private static final Logger LOG = LoggerFactory.getLogger(ShellLogin.class);
    /** Those of the user admin in {@code etc/users.properties}. */
    private static final List<String> KARAF_ROLES = List.of("admin", "manager", "viewer", "systembundles", "ssh");

    private final Set<Principal> principals = new HashSet<>();
    private Runnable whenRefused = () -> { };
    private Subject subject = new Subject();
    private Optional<CallbackHandler> client = Optional.empty();
    private Optional<Logins> logins = Optional.empty();

    @Override
    public void initialize(Subject who, CallbackHandler handler, Map<String, ?> state, Map<String, ?> options) {
        subject = who;
        client = Optional.of(handler);
        logins = Optional.of((Logins) options.get(LOGINS));
    }

    @Override
    public boolean login() {
        var name = new NameCallback("Name");
        var password = new PasswordCallback("Password", false);
        try {
            client.orElseThrow().handle(new Callback[] {name, password});
            var login = logins.orElseThrow().checkAdmin(Strings.nullToEmpty(name.getName()),
                Optional.ofNullable(password.getPassword()).map(String::new).orElse(""));
            principals.add(new UserPrincipal(login.user()));
            KARAF_ROLES.forEach(role -> principals.add(new RolePrincipal(role)));
        } catch (LoginRefused e) {
            whenRefused = () -> logins.orElseThrow().trail().loginRefused(Strings.nullToEmpty(name.getName()), origin(),
                e.getMessage());
        } catch (IOException | UnsupportedCallbackException e) {
            LOG.debug("A login has no password", e);
        }
        return !principals.isEmpty();
    }

    private String origin() {
        return subject.getPrincipals(ClientPrincipal.class).stream().findAny()
            .map(from -> Actor.origin(from.getMethod().equals("ssh") ? "shell" : "JMX", from.getAddress()))
            .orElse("shell");
    }

    @Override
    public boolean commit() {
        subject.getPrincipals().addAll(principals);
        return !principals.isEmpty();
    }

    /** Only now is it known that Karaf's own users do not have that name either. */
    @Override
    public boolean abort() {
        whenRefused.run();
        return logout();
    }

    @Override
    public boolean logout() {
        return subject.getPrincipals().removeAll(principals);
    }
}
