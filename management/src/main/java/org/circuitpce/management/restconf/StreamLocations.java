/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.management.restconf;

import com.google.common.base.MoreObjects;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.regex.Pattern;
import org.opendaylight.restconf.api.ApiPath;
import org.opendaylight.restconf.api.FormattableBody;
import org.opendaylight.restconf.api.query.PrettyPrintParam;
import org.opendaylight.restconf.server.api.DataGetResult;

/** Gives a client the stream's location under the name by which it reached this member, which no stored URL can. */
final class StreamLocations extends FormattableBody {
    private static final String ORIGIN = "https?://[\\w.:\\[\\]-]+";
    private static final Pattern STORED =
        Pattern.compile(ORIGIN + "(?=/[^\"<]*streams/(json|xml)/" + RestconfStream.NAME + "[\"<])");

    private final FormattableBody stored;
    private final String origin;

    private StreamLocations(FormattableBody stored, String origin) {
        this.stored = stored;
        this.origin = origin;
    }

    static DataGetResult asSeenFrom(String origin, ApiPath target, DataGetResult data) {
        return !target.isEmpty() && "ietf-restconf-monitoring".equals(target.steps().get(0).module())
            && origin.matches(ORIGIN)
            ? new DataGetResult(new StreamLocations(data.body(), origin), data.entityTag(), data.lastModified()) : data;
    }

    @Override
    public void formatToJSON(PrettyPrintParam prettyPrint, OutputStream out) throws IOException {
        var text = new ByteArrayOutputStream();
        stored.formatToJSON(prettyPrint, text);
        write(text, out);
    }

    @Override
    public void formatToXML(PrettyPrintParam prettyPrint, OutputStream out) throws IOException {
        var text = new ByteArrayOutputStream();
        stored.formatToXML(prettyPrint, text);
        write(text, out);
    }

    private void write(ByteArrayOutputStream text, OutputStream out) throws IOException {
        out.write(STORED.matcher(text.toString(StandardCharsets.UTF_8)).replaceAll(origin)
            .getBytes(StandardCharsets.UTF_8));
    }

    @Override
    protected MoreObjects.ToStringHelper addToStringAttributes(MoreObjects.ToStringHelper helper) {
        return helper.add("origin", origin).add("stored", stored);
    }
}
