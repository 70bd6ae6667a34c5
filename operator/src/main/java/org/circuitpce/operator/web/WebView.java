/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.operator.web;

import javax.servlet.ServletException;
import org.circuitpce.operator.client.PceClient;
import org.opendaylight.aaa.web.ServletDetails;
import org.opendaylight.aaa.web.WebContext;
import org.opendaylight.aaa.web.WebContextSecurer;
import org.opendaylight.aaa.web.WebServer;
import org.opendaylight.mdsal.binding.api.DataBroker;
import org.opendaylight.mdsal.binding.api.RpcService;
import org.opendaylight.yangtools.concepts.Registration;

/** The Blueprint bean. It puts {@code /circuit-pce} behind the controller's login. */
public final class WebView implements AutoCloseable {
    private final Registration registration;

    public WebView(WebServer server, WebContextSecurer securer, RpcService rpcs, DataBroker broker)
            throws ServletException {
        var context = WebContext.builder().name("Circuit PCE").contextPath("/circuit-pce").supportsSessions(false)
            .addServlet(ServletDetails.builder().servlet(new ViewServlet(new Metrics(new PceClient(rpcs, broker))))
                .addUrlPattern("/*").build());
        securer.requireAuthentication(context, "/*");
        registration = server.registerWebContext(context.build());
    }

    @Override
    public void close() {
        registration.close();
    }
}
