/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.operator.web;

import com.google.common.io.Resources;
import io.prometheus.metrics.expositionformats.PrometheusTextFormatWriter;
import java.io.IOException;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import javax.servlet.Servlet;
import javax.servlet.ServletConfig;
import javax.servlet.ServletRequest;
import javax.servlet.ServletResponse;
import javax.servlet.http.HttpServletRequest;
import javax.servlet.http.HttpServletResponse;

/** Serves the files of the web view, which gets all its data from RESTCONF, and the metrics. */
final class ViewServlet implements Servlet {
    private static final Pattern FILE = Pattern.compile("(?:/[\\w-]+)+(?:\\.\\w+)*\\.(html|css|m?js|svg)");
    private static final Map<String, String> TYPES = Map.of("html", "text/html", "css", "text/css",
        "js", "text/javascript", "mjs", "text/javascript", "svg", "image/svg+xml");
    private static final int MAX_PATH = 100;
    private static final String POLICY =
        "default-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

    private final Metrics metrics;
    private volatile ServletConfig config;

    ViewServlet(Metrics metrics) {
        this.metrics = metrics;
    }

    @Override
    public void service(ServletRequest request, ServletResponse response) throws IOException {
        if (request instanceof HttpServletRequest httpRequest && response instanceof HttpServletResponse httpResponse) {
            serve(httpRequest, httpResponse);
        }
    }

    private void serve(HttpServletRequest request, HttpServletResponse response) throws IOException {
        response.setHeader("Content-Security-Policy", POLICY);
        response.setHeader("X-Content-Type-Options", "nosniff");
        response.setHeader("Cache-Control", "no-cache");
        var path = Objects.toString(request.getPathInfo(), "/");
        if (request.getUserPrincipal() == null) {
            // Reached only while AAA restarts and its filter is not back yet.
            response.setStatus(HttpServletResponse.SC_UNAUTHORIZED);
        } else if (!Set.of("GET", "HEAD").contains(request.getMethod())) {
            response.setHeader("Allow", "GET, HEAD");
            response.setStatus(HttpServletResponse.SC_METHOD_NOT_ALLOWED);
        } else if (path.equals("/metrics")) {
            var writer = PrometheusTextFormatWriter.create();
            response.setContentType(writer.getContentType());
            writer.write(response.getOutputStream(), metrics.read());
        } else {
            sendFile(path.equals("/") ? "/index.html" : path, response);
        }
    }

    private static void sendFile(String path, HttpServletResponse response) throws IOException {
        var name = FILE.matcher(path);
        var file = path.length() <= MAX_PATH && name.matches() ? ViewServlet.class.getResource("/web" + path) : null;
        if (file == null) {
            response.setStatus(HttpServletResponse.SC_NOT_FOUND);
        } else {
            response.setContentType(TYPES.get(name.group(1)) + "; charset=utf-8");
            Resources.copy(file, response.getOutputStream());
        }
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
        return "Circuit PCE web view";
    }

    @Override
    public void destroy() {
        config = null;
    }
}
