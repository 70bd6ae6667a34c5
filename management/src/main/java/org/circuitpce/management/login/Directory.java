/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.management.login;

import com.google.common.base.Throwables;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Pattern;
import javax.naming.Context;
import javax.naming.InvalidNameException;
import javax.naming.NameNotFoundException;
import javax.naming.NamingException;
import javax.naming.directory.SearchControls;
import javax.naming.ldap.LdapContext;
import javax.naming.ldap.LdapName;
import org.apache.shiro.authc.AuthenticationException;
import org.apache.shiro.authc.AuthenticationInfo;
import org.apache.shiro.authc.AuthenticationToken;
import org.apache.shiro.authc.SimpleAuthenticationInfo;
import org.apache.shiro.authc.UsernamePasswordToken;
import org.apache.shiro.realm.ldap.JndiLdapContextFactory;
import org.apache.shiro.subject.SimplePrincipalCollection;
import org.circuitpce.api.service.Role;
import org.opendaylight.aaa.shiro.realm.ODLJndiLdapRealm;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.access.rev270101.access.Ldap;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * OpenDaylight's LDAP realm. Its own search for groups needs an account, and misses those of OpenLDAP, which are no
 * attribute of the user. So each group that has a role is asked about the user, over the user's own connection.
 */
final class Directory extends ODLJndiLdapRealm {
    private static final Logger LOG = LoggerFactory.getLogger(Directory.class);
    /** Nothing in it has a meaning in a distinguished name. */
    private static final Pattern NAME = Pattern.compile("[A-Za-z0-9][\\w.@-]{0,63}");
    private static final String IS_MEMBER = "(|(member={0})(uniqueMember={0})(memberUid={1}))";
    private static final String PATIENCE_MILLIS = "3000";

    private final Ldap settings;

    Directory(Ldap settings) {
        this.settings = settings;
        var connections = new JndiLdapContextFactory();
        connections.setEnvironment(new HashMap<>(Map.of(Context.INITIAL_CONTEXT_FACTORY,
            connections.getContextFactoryClassName(),
            Context.PROVIDER_URL, String.join(" ", settings.requireUrl()),
            "com.sun.jndi.ldap.connect.timeout", PATIENCE_MILLIS, "com.sun.jndi.ldap.read.timeout", PATIENCE_MILLIS)));
        setContextFactory(connections);
        setUserDnTemplate(settings.requireUserDn());
    }

    Role roleOf(String user, String password) throws LoginRefused {
        // An empty password would be an anonymous bind, which succeeds (RFC 4513, section 5.1.2).
        if (!NAME.matcher(user).matches() || password.isEmpty()) {
            throw new LoginRefused(LoginRefused.WRONG);
        }
        try {
            return getAuthenticationInfo(new UsernamePasswordToken(user, password)).getPrincipals().byType(Role.class)
                .stream().max(Comparator.naturalOrder())
                .orElseThrow(() -> new LoginRefused("the user is in no group that has a role"));
        } catch (AuthenticationException e) {
            throw new LoginRefused(e.getCause() instanceof javax.naming.AuthenticationException ? LoginRefused.WRONG
                : "the directory cannot be asked: " + Throwables.getRootCause(e), e);
        }
    }

    @Override
    protected AuthenticationInfo createAuthenticationInfo(AuthenticationToken token, Object distinguishedName,
            Object password, LdapContext connection) throws NamingException {
        var principals = new SimplePrincipalCollection(token.getPrincipal(), getName());
        for (var group : settings.nonnullGroup().values()) {
            if (isMember(connection, group.getDn(), distinguishedName, token.getPrincipal())) {
                principals.add(StoredAccess.role(group.getRole()), getName());
            }
        }
        return new SimpleAuthenticationInfo(principals, password);
    }

    private static boolean isMember(LdapContext connection, String group, Object... names) throws NamingException {
        try {
            var found = connection.search(new LdapName(group), IS_MEMBER, names,
                new SearchControls(SearchControls.OBJECT_SCOPE, 1, 0, new String[0], false, false));
            try {
                return found.hasMore();
            } finally {
                found.close();
            }
        } catch (NameNotFoundException | InvalidNameException e) {
            LOG.warn("The directory does not show the group {}: {}", group, e.getExplanation());
            return false;
        }
    }

    @Override
    protected void logIncomingConnection(String user) {
        // The journal has what is worth knowing.
    }
}
