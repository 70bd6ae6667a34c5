/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.management.restconf;

import com.google.common.base.Splitter;
import com.google.common.net.UrlEscapers;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import javax.servlet.FilterChain;
import javax.servlet.ServletException;
import javax.servlet.http.HttpServletRequest;
import javax.servlet.http.HttpServletRequestWrapper;
import javax.servlet.http.HttpServletResponse;
import org.circuitpce.api.Bytes;
import org.circuitpce.api.service.Actor;
import org.circuitpce.api.service.Rights;
import org.circuitpce.api.service.Role;
import org.circuitpce.management.login.Login;
import org.circuitpce.management.login.Logins;
import org.circuitpce.management.rights.AccessDenied;
import org.circuitpce.management.rights.Guard;
import org.circuitpce.management.wiring.Endpoints;
import org.circuitpce.management.wiring.Need;
import org.circuitpce.management.wiring.Services;
import org.opendaylight.restconf.server.mdsal.MdsalDatabindProvider;
import org.opendaylight.yangtools.concepts.Registration;
import org.osgi.framework.BundleContext;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Logs each HTTP request in, holds it to the table of rights, and has its thread work for that user. Shiro's login
 * comes after it, and takes its word.
 */
public record AccessGate(Logins logins, HttpRights rights) implements PlainFilter {
    static final Need<MdsalDatabindProvider> DATABIND = Need.of(MdsalDatabindProvider.class);

    public static final List<Need<?>> NEEDS = List.of(Logins.SERVICE, DATABIND, Endpoints.CONFIGURATION);

    private static final Logger LOG = LoggerFactory.getLogger(AccessGate.class);
    private static final String BASIC = "Basic ";
    private static final String LOGIN = Login.class.getName();
    /** Shiro's. A session's cookie would let later requests in without the password, and so past this filter. */
    private static final String SESSIONS_ALLOWED =
        "org.apache.shiro.subject.support.DefaultSubjectContext.SESSION_CREATION_ENABLED";

    public static Registration open(BundleContext context, Services services) throws IOException {
        var root = Endpoints.read(services).restconfRoot();
        var gate = new AccessGate(services.get(Logins.SERVICE),
            new HttpRights(root, services.get(DATABIND)::currentDatabind));
        return Filters.add(context, Stream.concat(Stream.of(root, HttpRights.AAA_ROOT), HttpRights.OPEN_ROOTS.stream())
            .toList(), "access", Filters.BEFORE_LOGIN, gate)::unregister;
    }

    /** Absent in another controller, which has no gate. */
    static Optional<Login> loginOf(HttpServletRequest request) {
        return Optional.ofNullable((Login) request.getAttribute(LOGIN));
    }

    @Override
    public void filter(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
            throws IOException, ServletException {
        request.setAttribute(SESSIONS_ALLOWED, Boolean.FALSE);
        var header = request.getHeader("Authorization");
        if (header == null) {
            // Shiro asks for a login, which also shows that it is in place.
            chain.doFilter(request, response);
            return;
        }
        var origin = Actor.origin(request.getRequestURI().startsWith(rights.root()) ? "RESTCONF" : "HTTP",
            request.getRemoteAddr());
        var login = credentials(header).flatMap(given -> logins.admit(given.get(0), given.get(1), origin));
        if (login.isEmpty()) {
            response.setHeader("WWW-Authenticate", "BASIC realm=\"application\"");
            response.setStatus(HttpServletResponse.SC_UNAUTHORIZED);
            return;
        }
        request.setAttribute(LOGIN, login.orElseThrow());
        pass(new Guard(login.orElseThrow().from(origin), logins.trail()), new Admitted(request), response, chain);
    }

    /** The name and the password (RFC 7617). */
    private static Optional<List<String>> credentials(String header) {
        try {
            return Optional.of(header).filter(text -> text.regionMatches(true, 0, BASIC, 0, BASIC.length()))
                .map(text -> Base64.getDecoder().decode(text.substring(BASIC.length()).strip()))
                .map(bytes -> Splitter.on(':').limit(2).splitToList(new String(bytes, StandardCharsets.UTF_8)))
                .filter(parts -> parts.size() == 2);
        } catch (IllegalArgumentException e) {
            LOG.debug("A login is not in Base64", e);
            return Optional.empty();
        }
    }

    private void pass(Guard guard, Admitted request, HttpServletResponse response, FilterChain chain)
            throws IOException, ServletException {
        describe(guard.actor(), response);
        try {
            rights.require(guard, request.getMethod(), request.getRequestURI(), request::keepBody);
        } catch (AccessDenied e) {
            EventStreamServlet.refuse(response, HttpServletResponse.SC_FORBIDDEN, "access-denied", e.getMessage());
            return;
        }
        var scope = guard.actor().enter();
        try {
            chain.doFilter(request.getRequest(), response);
        } finally {
            scope.close();
        }
    }

    /** The web view offers what these name. */
    private static void describe(Actor actor, HttpServletResponse response) {
        response.setHeader("Circuit-PCE-User", UrlEscapers.urlPathSegmentEscaper().escape(actor.user()));
        response.setHeader("Circuit-PCE-Role", actor.role().label());
        response.setHeader("Circuit-PCE-Rights", String.join(" ", Rights.of(actor.role())));
        if (actor.role() == Role.VIEWER) {
            response.setHeader("Circuit-PCE-Access", "read-only");
        }
    }

    /** A request whose body is still there after a look at it. */
    private static final class Admitted extends HttpServletRequestWrapper {
        Admitted(HttpServletRequest request) {
            super(request);
        }

        Optional<Bytes> keepBody() {
            try {
                var kept = new KeptRequest((HttpServletRequest) getRequest());
                setRequest(kept);
                return kept.body();
            } catch (IOException e) {
                LOG.debug("A body cannot be read", e);
                return Optional.empty();
            }
        }
    }
}
