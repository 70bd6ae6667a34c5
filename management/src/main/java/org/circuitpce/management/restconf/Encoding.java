/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.management.restconf;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import javax.servlet.http.HttpServletRequest;
import org.circuitpce.api.service.NotificationLog;
import org.opendaylight.restconf.api.FormattableBody;
import org.opendaylight.restconf.api.query.PrettyPrintParam;

enum Encoding {
    JSON,
    XML;

    static Encoding sentBy(final HttpServletRequest request) {
        return namedIn(request.getContentType()).orElse(JSON);
    }

    static Encoding acceptedBy(final HttpServletRequest request) {
        return namedIn(request.getHeader("Accept")).orElse(sentBy(request));
    }

    private static Optional<Encoding> namedIn(final String header) {
        return Stream.of(values()).filter(each -> header != null
            && header.toLowerCase(Locale.ROOT).contains(each.label())).findFirst();
    }

    String mediaType() {
        return "application/yang-data+" + label();
    }

    void write(final FormattableBody body, final OutputStream out) throws IOException {
        if (this == JSON) {
            body.formatToJSON(PrettyPrintParam.FALSE, out);
        } else {
            body.formatToXML(PrettyPrintParam.FALSE, out);
        }
    }

    String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    String textOf(final NotificationLog.Notice event) {
        return this == JSON ? event.json() : event.xml();
    }
}
