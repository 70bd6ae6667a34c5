/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.management.restconf;

import java.io.IOException;
import java.util.Objects;
import java.util.regex.Pattern;
import javax.servlet.Filter;
import javax.servlet.FilterChain;
import javax.servlet.FilterConfig;
import javax.servlet.ServletException;
import javax.servlet.ServletRequest;
import javax.servlet.ServletResponse;
import javax.servlet.http.HttpServletRequest;
import javax.servlet.http.HttpServletResponse;

/**
 * A browser that has the login for the web view sends it with a POST from any other site too, as long as that POST has
 * a type that a form could have, or none. For JSON or XML it asks the server first, and RESTCONF does not agree.
 */
final class CrossSiteGuard implements Filter {
    private static final Pattern NEEDS_CONSENT = Pattern.compile("(?i)application/([\\w.-]+\\+)?(json|xml) *(;[^,]*)?");

    @Override
    public void doFilter(ServletRequest request, ServletResponse response, FilterChain chain)
            throws IOException, ServletException {
        if (request instanceof HttpServletRequest http && response instanceof HttpServletResponse answer
                && "POST".equals(http.getMethod()) && http.getHeader("Origin") != null
                && !NEEDS_CONSENT.matcher(Objects.toString(http.getContentType(), "")).matches()) {
            EventStreamServlet.refuse(answer, HttpServletResponse.SC_FORBIDDEN, "access-denied",
                "A POST from a browser must have a JSON or XML content type");
        } else {
            chain.doFilter(request, response);
        }
    }

    @Override
    public void init(FilterConfig config) {
        // It has no settings.
    }

    @Override
    public void destroy() {
        // It holds nothing.
    }
}
