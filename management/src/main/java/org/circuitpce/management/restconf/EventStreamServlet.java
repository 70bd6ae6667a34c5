/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.management.restconf;

import com.google.common.base.Strings;
import com.google.gson.JsonPrimitive;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import javax.servlet.Servlet;
import javax.servlet.ServletConfig;
import javax.servlet.ServletRequest;
import javax.servlet.ServletResponse;
import javax.servlet.http.HttpServletRequest;
import javax.servlet.http.HttpServletResponse;
import org.circuitpce.api.service.NotificationLog;
import org.circuitpce.api.service.Role;
import org.circuitpce.management.event.Follower;
import org.circuitpce.management.event.Window;
import org.circuitpce.management.login.Login;
import org.circuitpce.management.rights.Seats;
import org.opendaylight.yangtools.concepts.Registration;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Serves events in one encoding as server-sent events. Each subscriber keeps its request thread. */
final class EventStreamServlet implements Servlet {
    private static final Logger LOG = LoggerFactory.getLogger(EventStreamServlet.class);
    private static final int MAX_UNSENT = 100_000;
    private static final String START = "start-time";
    private static final String STOP = "stop-time";
    private static final String LAST_ID = "Last-Event-ID";

    private final Seats seats = new Seats();
    private final NotificationLog events;
    private final Encoding encoding;

    private volatile ServletConfig config;
    private volatile boolean closed;

    EventStreamServlet(NotificationLog events, Encoding encoding) {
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
        } else if (!Set.of(START, STOP).containsAll(request.getParameterMap().keySet())
                || request.getParameterMap().values().stream().anyMatch(values -> values.length > 1)) {
            refuse(response, HttpServletResponse.SC_BAD_REQUEST, "invalid-value",
                "This stream takes " + START + " and " + STOP + ", once each, and nothing else");
        } else {
            subscribe(request, response);
        }
    }

    private void subscribe(HttpServletRequest request, HttpServletResponse response) throws IOException {
        var login = AccessGate.loginOf(request).orElse(new Login("", Role.ADMIN, () -> true));
        var seat = seats.take(login.role());
        try {
            if (seat.isPresent()) {
                stream(window(request), login, response);
            } else {
                refuse(response, HttpServletResponse.SC_CONFLICT, "resource-denied",
                    "This stream already has " + Seats.EACH + " subscribers in the places of the role " + login.role()
                        .label());
            }
        } catch (Window.Invalid e) {
            refuse(response, HttpServletResponse.SC_BAD_REQUEST, "invalid-value", e.getMessage());
        } finally {
            seat.ifPresent(Registration::close);
        }
    }

    private static Window window(HttpServletRequest request) throws Window.Invalid {
        // The plus of a time zone is seldom escaped, and then arrives as a space.
        Function<String, Optional<String>> time =
            name -> Optional.ofNullable(request.getParameter(name)).map(text -> text.replace(' ', '+'));
        var window = Window.parse(START, time.apply(START), STOP, time.apply(STOP));
        var last = request.getHeader(LAST_ID);
        return Strings.isNullOrEmpty(last) ? window : window.resumed(LAST_ID, last);
    }

    private void stream(Window window, Login login, HttpServletResponse response) {
        response.setContentType("text/event-stream");
        response.setHeader("Cache-Control", "no-cache");
        try (var follower = new Follower(events, window, MAX_UNSENT)) {
            var writer = new EventWriter(response.getOutputStream(), encoding);
            if (follower.run(writer, () -> closed || !login.stands().getAsBoolean())) {
                writer.complete();
            }
        } catch (IOException e) {
            LOG.debug("A subscriber has left", e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    static void refuse(HttpServletResponse response, int status, String tag,
            String message) throws IOException {
        response.setStatus(status);
        response.setContentType("application/yang-data+json");
        response.getOutputStream().write(("{\"ietf-restconf:errors\":{\"error\":[{\"error-type\":\"protocol\","
            + "\"error-tag\":\"" + tag + "\",\"error-message\":" + new JsonPrimitive(message) + "}]}}")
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
