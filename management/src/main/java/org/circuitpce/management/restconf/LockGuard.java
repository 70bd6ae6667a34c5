/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.management.restconf;

import com.google.common.io.ByteStreams;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import javax.servlet.FilterChain;
import javax.servlet.ServletException;
import javax.servlet.http.HttpServletRequest;
import javax.servlet.http.HttpServletResponse;
import org.circuitpce.management.datastore.Running;
import org.circuitpce.management.mistake.Mistake;
import org.opendaylight.netconf.api.DocumentedException;
import org.opendaylight.yangtools.concepts.Registration;
import org.osgi.framework.BundleContext;

/** Refuses an edit while a NETCONF session has a lock, or a confirmed commit with a persist-id waits. */
public final class LockGuard implements PlainFilter {
    private static final Set<String> EDITS = Set.of("PUT", "POST", "PATCH", "DELETE");

    private final Running running;

    private LockGuard(Running running) {
        this.running = running;
    }

    public static Registration open(BundleContext context, String root, Running running) {
        return Filters.add(context, List.of(root), "lock-guard", Filters.AFTER_LOGIN - 1,
            new LockGuard(running))::unregister;
    }

    @Override
    public void filter(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
            throws IOException, ServletException {
        var path = request.getServletPath() + Objects.toString(request.getPathInfo(), "");
        if (request.getUserPrincipal() == null || !EDITS.contains(request.getMethod()) || !path.startsWith("/data")) {
            chain.doFilter(request, response);
            return;
        }
        Registration edit;
        try {
            edit = running.admitOutsider();
        } catch (DocumentedException e) {
            // A client that is still sending would see the connection close, and not the reason.
            ByteStreams.exhaust(request.getInputStream());
            new ErrorAnswer(new Mistake(e.getErrorTag(), e.getMessage()), Encoding.acceptedBy(request)).send(response);
            return;
        }
        try (edit) {
            chain.doFilter(request, response);
        }
    }
}
