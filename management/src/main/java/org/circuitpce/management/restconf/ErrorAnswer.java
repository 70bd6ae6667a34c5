/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.management.restconf;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import javax.servlet.http.HttpServletResponse;
import javax.ws.rs.WebApplicationException;
import javax.ws.rs.core.Response;
import org.circuitpce.management.mistake.Mistake;
import org.opendaylight.restconf.nb.rfc8040.ErrorTagMapping;
import org.opendaylight.restconf.server.api.ServerError;
import org.opendaylight.restconf.server.api.YangErrorsBody;
import org.opendaylight.yangtools.yang.common.ErrorTag;
import org.opendaylight.yangtools.yang.common.ErrorType;

/** A mistake in the form that RESTCONF's own errors have. */
record ErrorAnswer(Mistake mistake, Encoding encoding) {
    static int statusOf(ErrorTag tag) {
        return ErrorTagMapping.RFC8040.statusOf(tag).code();
    }

    static ServerError errorOf(Mistake mistake) {
        return new ServerError(ErrorType.APPLICATION, mistake.tag(), mistake.message());
    }

    void send(HttpServletResponse response) throws IOException {
        response.setStatus(statusOf(mistake.tag()));
        response.setContentType(encoding.mediaType());
        response.getOutputStream().write(body());
    }

    WebApplicationException toException() throws IOException {
        return new WebApplicationException(
            Response.status(statusOf(mistake.tag())).type(encoding.mediaType()).entity(body()).build());
    }

    private byte[] body() throws IOException {
        var text = new ByteArrayOutputStream();
        encoding.write(new YangErrorsBody(errorOf(mistake)), text);
        return text.toByteArray();
    }
}
