/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.management.restconf;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.Base64;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import javax.servlet.FilterChain;
import javax.servlet.ServletException;
import javax.servlet.http.HttpServletRequest;
import javax.servlet.http.HttpServletRequestWrapper;
import javax.servlet.http.HttpServletResponse;
import org.circuitpce.api.Bytes;
import org.circuitpce.management.login.Accounts;
import org.circuitpce.management.login.AdminAccount;
import org.circuitpce.management.login.ViewerAccount;
import org.circuitpce.management.wiring.Endpoints;
import org.circuitpce.management.wiring.Need;
import org.circuitpce.management.wiring.Services;
import org.opendaylight.restconf.server.spi.DatabindProvider;
import org.opendaylight.yangtools.concepts.Registration;
import org.osgi.framework.BundleContext;

/**
 * The only thing that knows the viewer's password. It logs a request that the viewer may make in with the secret that
 * AAA has for that user. So the password opens nothing where this filter is not: no other port, and no other context.
 */
public final class ViewerGate implements PlainFilter {
    static final List<String> OTHER_ROOTS = List.of("/circuit-pce", "/.well-known", "/openapi");
    static final Need<DatabindProvider> DATABIND = Need.of(DatabindProvider.class);

    public static final List<Need<?>> NEEDS = List.of(AdminAccount.STORE, DATABIND, Endpoints.CONFIGURATION);

    private static final String AUTHORIZATION = "Authorization";
    private static final String BASIC = "Basic ";
    /** Shiro's. A session's cookie would let later requests in without the password, and so past this filter. */
    private static final String SESSIONS_ALLOWED =
        "org.apache.shiro.subject.support.DefaultSubjectContext.SESSION_CREATION_ENABLED";

    private final byte[] outside;
    private final String inside;
    private final ViewerRights rights;

    ViewerGate(String password, String secret, ViewerRights rights) {
        outside = credentials(password).getBytes(StandardCharsets.UTF_8);
        inside = BASIC + credentials(secret);
        this.rights = rights;
    }

    public static Registration open(BundleContext context, Services services, Path passwordFile) throws IOException {
        var root = Endpoints.read(services).restconfRoot();
        var gate = new ViewerGate(Accounts.password(passwordFile),
            ViewerAccount.renew(services.get(AdminAccount.STORE)),
            new ViewerRights(root, services.get(DATABIND)::currentDatabind));
        return Filters.add(context, Stream.concat(Stream.of(root), OTHER_ROOTS.stream()).toList(), "viewer",
            Filters.BEFORE_LOGIN, gate)::unregister;
    }

    private static String credentials(String password) {
        return Base64.getEncoder()
            .encodeToString((ViewerAccount.NAME + ":" + password).getBytes(StandardCharsets.UTF_8));
    }

    @Override
    public void filter(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
            throws IOException, ServletException {
        var given = Objects.toString(request.getHeader(AUTHORIZATION), "");
        if (!given.regionMatches(true, 0, BASIC, 0, BASIC.length()) || !MessageDigest.isEqual(
                given.substring(BASIC.length()).strip().getBytes(StandardCharsets.UTF_8), outside)) {
            chain.doFilter(request, response);
            return;
        }
        response.setHeader("Circuit-PCE-Access", "read-only");
        var admitted = new Admitted(request);
        if (rights.allow(request.getMethod(), request.getRequestURI(), admitted::keepBody)) {
            request.setAttribute(SESSIONS_ALLOWED, Boolean.FALSE);
            chain.doFilter(admitted, response);
        } else {
            EventStreamServlet.refuse(response, HttpServletResponse.SC_FORBIDDEN, "access-denied", "The user "
                + ViewerAccount.NAME + " may read the PCE's data and call the RPCs that change nothing, and no more");
        }
    }

    private final class Admitted extends HttpServletRequestWrapper {
        private final HttpServletRequest original;

        Admitted(HttpServletRequest request) {
            super(request);
            original = request;
        }

        Optional<Bytes> keepBody() throws IOException {
            var kept = new KeptRequest(original);
            setRequest(kept);
            return kept.body();
        }

        @Override
        public String getHeader(String name) {
            return AUTHORIZATION.equalsIgnoreCase(name) ? inside : super.getHeader(name);
        }
    }
}
