/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.management.login;

import java.util.Objects;
import java.util.stream.Collectors;
import org.apache.shiro.authc.AuthenticationException;
import org.apache.shiro.authc.AuthenticationInfo;
import org.apache.shiro.authc.AuthenticationToken;
import org.apache.shiro.authc.SimpleAuthenticationInfo;
import org.apache.shiro.authc.credential.AllowAllCredentialsMatcher;
import org.apache.shiro.authz.AuthorizationInfo;
import org.apache.shiro.authz.SimpleAuthorizationInfo;
import org.apache.shiro.realm.AuthorizingRealm;
import org.apache.shiro.subject.PrincipalCollection;
import org.circuitpce.api.service.Actor;

/**
 * Shiro's only realm. It lets in whom the gate before it has admitted. Where there is no gate, as before Jolokia, it
 * lets in admins alone.
 */
final class WebRealm extends AuthorizingRealm {
    private static final String ORIGIN = "HTTP";

    private final Logins logins;

    WebRealm(Logins logins) {
        super(new AllowAllCredentialsMatcher());
        this.logins = logins;
    }

    @Override
    protected AuthenticationInfo doGetAuthenticationInfo(AuthenticationToken token) {
        return new SimpleAuthenticationInfo(Actor.current().orElseGet(() -> admin(token)), token.getCredentials(),
            getName());
    }

    private Actor admin(AuthenticationToken token) {
        var user = Objects.toString(token.getPrincipal(), "");
        try {
            return logins.checkAdmin(user, token.getCredentials() instanceof char[] password ? new String(password)
                : "")
                .from(ORIGIN);
        } catch (LoginRefused e) {
            // Shiro also asks about a request that has no login, as a browser's first has not.
            if (!user.isEmpty()) {
                logins.trail().loginRefused(user, ORIGIN, e.getMessage());
            }
            throw new AuthenticationException(e);
        }
    }

    @Override
    protected AuthorizationInfo doGetAuthorizationInfo(PrincipalCollection principals) {
        return new SimpleAuthorizationInfo(principals.byType(Actor.class).stream().map(actor -> actor.role().label())
            .collect(Collectors.toSet()));
    }
}
