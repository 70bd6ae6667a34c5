/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.management.restconf;

import java.io.IOException;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import javax.servlet.FilterChain;
import javax.servlet.ServletException;
import javax.servlet.http.HttpServletRequest;
import javax.servlet.http.HttpServletResponse;
import org.circuitpce.api.Bytes;

/** Keeps what the RESTCONF server is not told of a request, for the thread that calls it. */
final class RequestKeeper implements PlainFilter {
    private static final Set<String> WITH_BODY = Set.of("PUT", "POST", "PATCH");
    private static final String FORM = "application/x-www-form-urlencoded";

    private final ThreadLocal<Seen> current = new ThreadLocal<>();

    /**
     * One request.
     *
     * @param origin the scheme, host and port that the client asked for
     */
    record Seen(String origin, Encoding sends, Encoding accepts, Supplier<Optional<Bytes>> body) {
    }

    Optional<Seen> current() {
        return Optional.ofNullable(current.get());
    }

    @Override
    public void filter(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
            throws IOException, ServletException {
        final Optional<KeptRequest> kept;
        try {
            kept = WITH_BODY.contains(request.getMethod()) ? Optional.of(new KeptRequest(request)) : Optional.empty();
        } catch (IOException e) {
            EventStreamServlet.refuse(response, HttpServletResponse.SC_BAD_REQUEST, "malformed-message",
                "The body cannot be read: " + e.getMessage());
            return;
        }
        // What curl sends unless it is told otherwise. The server's own refusal has no words.
        if (Objects.toString(request.getContentType(), "").startsWith(FORM)
                && kept.filter(KeptRequest::hasBody).isPresent()) {
            EventStreamServlet.refuse(response, HttpServletResponse.SC_UNSUPPORTED_MEDIA_TYPE, "invalid-value",
                "Content-Type must be application/yang-data+json or application/yang-data+xml, not " + FORM);
            return;
        }
        var url = request.getRequestURL();
        current.set(new Seen(url.substring(0, url.length() - request.getRequestURI().length()),
            Encoding.sentBy(request), Encoding.acceptedBy(request), () -> kept.flatMap(KeptRequest::body)));
        try {
            chain.doFilter(kept.isPresent() ? kept.orElseThrow() : request, response);
        } finally {
            current.remove();
        }
    }
}
