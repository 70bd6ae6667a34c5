/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.management.restconf;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.Semaphore;
import javax.servlet.Servlet;
import javax.servlet.ServletConfig;
import javax.servlet.ServletRequest;
import javax.servlet.ServletResponse;
import javax.servlet.http.HttpServletRequest;
import javax.servlet.http.HttpServletResponse;
import org.circuitpce.management.event.EventSource;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Serves events in one encoding as server-sent events. Each subscriber keeps its request thread. */
final class EventStreamServlet implements Servlet {
    static final int MAX_SUBSCRIBERS = 16;

    private static final Logger LOG = LoggerFactory.getLogger(EventStreamServlet.class);
    private static final int MAX_UNSENT = 100_000;

    private final Semaphore seats = new Semaphore(MAX_SUBSCRIBERS);
    private final EventSource events;
    private final Encoding encoding;

    private volatile ServletConfig config;
    private volatile boolean closed;

    EventStreamServlet(EventSource events, Encoding encoding) {
        this.events = events;
        this.encoding = encoding;
    }

    @Override
    public void service(ServletRequest request, ServletResponse response) throws IOException {
        if (request instanceof HttpServletRequest httpRequest && response instanceof HttpServletResponse httpResponse) {
            serve(httpRequest, httpResponse);
        }
    }

    private void serve(HttpServletRequest request, HttpServletResponse response) throws IOException {
        if (request.getUserPrincipal() == null) {
            // Reached only while RESTCONF restarts and its login filter is not back yet.
            refuse(response, HttpServletResponse.SC_UNAUTHORIZED, "access-denied", "Not logged in");
        } else if (!"GET".equals(request.getMethod())) {
            response.setHeader("Allow", "GET");
            refuse(response, HttpServletResponse.SC_METHOD_NOT_ALLOWED, "operation-not-supported", "Use GET");
        } else if (request.getQueryString() != null) {
            refuse(response, HttpServletResponse.SC_BAD_REQUEST, "invalid-value", "This stream takes no parameters");
        } else if (seats.tryAcquire()) {
            try {
                stream(response);
            } finally {
                seats.release();
            }
        } else {
            refuse(response, HttpServletResponse.SC_CONFLICT, "resource-denied",
                "This stream already has " + MAX_SUBSCRIBERS + " subscribers");
        }
    }

    private void stream(HttpServletResponse response) {
        response.setContentType("text/event-stream");
        response.setHeader("Cache-Control", "no-cache");
        final var outbox = new Outbox(MAX_UNSENT);
        final var receiver = events.addReceiver(event -> outbox.add(encoding.textOf(event)));
        try {
            outbox.writeTo(response.getOutputStream(), () -> closed);
        } catch (IOException e) {
            LOG.debug("A subscriber has left", e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } finally {
            receiver.close();
        }
    }

    static void refuse(HttpServletResponse response, int status, String tag,
            String message) throws IOException {
        response.setStatus(status);
        response.setContentType("application/yang-data+json");
        response.getOutputStream().write(("{\"ietf-restconf:errors\":{\"error\":[{\"error-type\":\"protocol\","
            + "\"error-tag\":\"" + tag + "\",\"error-message\":\"" + message + "\"}]}}")
            .getBytes(StandardCharsets.UTF_8));
    }

    /** Ends the open streams. Not done in destroy(), because the web server may initialise a servlet again. */
    void close() {
        closed = true;
    }

    @Override
    public void init(ServletConfig servletConfig) {
        config = servletConfig;
    }

    @Override
    public ServletConfig getServletConfig() {
        return config;
    }

    @Override
    public String getServletInfo() {
        return "Circuit PCE event stream";
    }

    @Override
    public void destroy() {
        config = null;
    }
}
