/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.management.restconf;

import com.google.common.util.concurrent.Uninterruptibles;
import java.io.IOException;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import javax.servlet.Servlet;
import org.circuitpce.management.event.Follower;
import org.circuitpce.management.wiring.Endpoints;
import org.circuitpce.management.wiring.Need;
import org.circuitpce.management.wiring.Services;
import org.opendaylight.yangtools.concepts.Registration;
import org.osgi.framework.BundleContext;
import org.osgi.framework.FrameworkUtil;
import org.osgi.service.http.runtime.HttpServiceRuntime;
import org.osgi.service.http.whiteboard.HttpWhiteboardConstants;

/**
 * Puts the event stream at fixed URLs in RESTCONF's web context, and so behind its login. OpenDaylight's own streams
 * get random names and end with their last subscriber. The guard against other sites goes there with it.
 */
public final class RestconfStream {
    static final String NAME = "circuit-pce";

    private static final Need<HttpServiceRuntime> WEB = Need.of(HttpServiceRuntime.class);
    /** RESTCONF registers this last, after its login filter. */
    private static final Need<Servlet> STOCK_STREAMS = new Need<>(Servlet.class,
        "(" + HttpWhiteboardConstants.HTTP_WHITEBOARD_SERVLET_NAME + "=notificationServlet)");

    public static final List<Need<?>> NEEDS = List.of(WEB, STOCK_STREAMS, Endpoints.CONFIGURATION,
        Follower.LOG_SERVICE);

    private static final Duration PAUSE = Duration.ofMillis(50);
    private static final int MAX_PAUSES = 100;

    private RestconfStream() {
    }

    public static Registration open(BundleContext context, Services services) throws IOException {
        final var events = services.get(Follower.LOG_SERVICE);
        final var root = Endpoints.read(services).restconfRoot();
        final var servlets = Arrays.stream(Encoding.values())
            .map(encoding -> register(context, root, encoding, new EventStreamServlet(events, encoding))).toList();
        final var guard = Filters.add(context, List.of(root), "cross-site-guard", Filters.AFTER_LOGIN,
            new CrossSiteGuard());
        Registration all = () -> {
            servlets.forEach(Registration::close);
            guard.unregister();
        };
        // The web server takes servlets up on a thread of its own.
        for (int pauses = 0; pauses < MAX_PAUSES; pauses++) {
            if (servedCount(services.get(WEB)) >= servlets.size()) {
                return all;
            }
            Uninterruptibles.sleepUninterruptibly(PAUSE);
        }
        all.close();
        throw new IOException("The web server has not put the event stream under " + root);
    }

    private static Registration register(BundleContext context, String root, Encoding encoding,
            EventStreamServlet servlet) {
        final var service = context.registerService(Servlet.class, servlet, FrameworkUtil.asDictionary(Map.of(
            HttpWhiteboardConstants.HTTP_WHITEBOARD_CONTEXT_SELECT, Filters.contextAt(root),
            HttpWhiteboardConstants.HTTP_WHITEBOARD_SERVLET_NAME, NAME + "-stream-" + encoding.label(),
            HttpWhiteboardConstants.HTTP_WHITEBOARD_SERVLET_PATTERN, pathUnderRoot(encoding))));
        return () -> {
            servlet.close();
            service.unregister();
        };
    }

    private static long servedCount(HttpServiceRuntime web) {
        return Arrays.stream(web.getRuntimeDTO().servletContextDTOs)
            .flatMap(context -> Arrays.stream(context.servletDTOs))
            .filter(servlet -> servlet.name.startsWith(NAME + "-stream-"))
            .count();
    }

    static String pathUnderRoot(Encoding encoding) {
        return "/streams/" + encoding.label() + "/" + NAME;
    }
}
