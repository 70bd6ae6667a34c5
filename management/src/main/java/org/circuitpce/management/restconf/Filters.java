/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.management.restconf;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import javax.servlet.Filter;
import org.osgi.framework.BundleContext;
import org.osgi.framework.Constants;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.ServiceRegistration;
import org.osgi.service.http.whiteboard.HttpWhiteboardConstants;

/** Puts filters into other bundles' web contexts, which may come later. Those of a higher rank are asked first. */
final class Filters {
    static final int BEFORE_LOGIN = 10;
    static final int AFTER_LOGIN = -10;

    private Filters() {
    }

    static ServiceRegistration<?> add(BundleContext context, List<String> roots, String name, int rank, Filter filter) {
        return context.registerService(Filter.class, filter, FrameworkUtil.asDictionary(Map.of(
            HttpWhiteboardConstants.HTTP_WHITEBOARD_CONTEXT_SELECT,
            roots.stream().map(Filters::contextAt).collect(Collectors.joining("", "(|", ")")),
            HttpWhiteboardConstants.HTTP_WHITEBOARD_FILTER_NAME, RestconfStream.NAME + "-" + name,
            // RESTCONF answers asynchronously, which every filter before it must allow.
            HttpWhiteboardConstants.HTTP_WHITEBOARD_FILTER_ASYNC_SUPPORTED, true,
            HttpWhiteboardConstants.HTTP_WHITEBOARD_FILTER_PATTERN, "/*",
            Constants.SERVICE_RANKING, rank)));
    }

    static String contextAt(String root) {
        return "(" + HttpWhiteboardConstants.HTTP_WHITEBOARD_CONTEXT_PATH + "=" + root + ")";
    }
}
