/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.management.login;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.shiro.authc.AuthenticationException;
import org.apache.shiro.authc.AuthenticationInfo;
import org.apache.shiro.authc.UsernamePasswordToken;
import org.apache.shiro.authz.Authorizer;
import org.apache.shiro.realm.Realm;
import org.circuitpce.api.service.Role;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The realms of {@code aaa-app-config.xml}. They know admin, and the users that were made through AAA's API. */
record AaaRealms(List<Realm> realms) {
    private static final Logger LOG = LoggerFactory.getLogger(AaaRealms.class);
    /** What AAA gives to all who are no admins. */
    private static final String STOCK_ROLE = "user";

    /** Absent unless one of them knows that name with that password. */
    Optional<Login> check(String user, String password) throws LoginRefused {
        for (var realm : realms) {
            var known = authenticate(realm, new UsernamePasswordToken(user, password));
            if (known.isPresent()) {
                Predicate<String> has = role -> realm instanceof Authorizer roles
                    && roles.hasRole(known.orElseThrow().getPrincipals(), role);
                return Optional.of(new Login(user, Stream.of(Role.values())
                    .filter(role -> has.test(role.label()) || role == Role.VIEWER && has.test(STOCK_ROLE))
                    .max(Comparator.naturalOrder()).orElseThrow(() -> new LoginRefused("AAA gives the user no role")),
                    () -> true));
            }
        }
        return Optional.empty();
    }

    private static Optional<AuthenticationInfo> authenticate(Realm realm, UsernamePasswordToken token) {
        try {
            return Optional.of(token).filter(realm::supports).map(realm::getAuthenticationInfo);
        } catch (AuthenticationException | org.opendaylight.aaa.api.AuthenticationException | IllegalStateException e) {
            // The last is how AAA answers for a user without any role.
            LOG.debug("{} refuses a login", realm.getName(), e);
            return Optional.empty();
        }
    }
}
