/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.northbound.events;

import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.io.StringWriter;
import java.time.Instant;
import java.util.regex.Pattern;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import org.circuitpce.impl.northbound.tree.Leaves;
import org.circuitpce.impl.store.journal.Happening;
import org.opendaylight.mdsal.dom.api.DOMNotification;
import org.opendaylight.yangtools.yang.data.api.schema.stream.NormalizedNodeStreamWriter;
import org.opendaylight.yangtools.yang.data.api.schema.stream.NormalizedNodeWriter;
import org.opendaylight.yangtools.yang.data.codec.gson.JSONCodecFactorySupplier;
import org.opendaylight.yangtools.yang.data.codec.gson.JSONNormalizedNodeStreamWriter;
import org.opendaylight.yangtools.yang.data.codec.xml.XMLStreamNormalizedNodeStreamWriter;
import org.opendaylight.yangtools.yang.model.api.EffectiveModelContext;

/** Turns an MD-SAL notification into text. */
public record EventEncoder(EffectiveModelContext models) {
    private static final String ENVELOPE = "urn:ietf:params:xml:ns:netconf:notification:1.0";
    // Names come from routers and may hold characters that XML 1.0 cannot carry, even escaped.
    private static final Pattern NOT_XML =
        Pattern.compile("[^\\t\\n\\r\\x20-\\x{D7FF}\\x{E000}-\\x{FFFD}\\x{10000}-\\x{10FFFF}]");
    private static final String REPLACEMENT_CHARACTER = Character.toString(0xFFFD);

    public Happening encode(final DOMNotification notification, final Instant time) throws IOException {
        final var body = new Leaves(notification.getBody());
        try {
            return new Happening(time, Happening.Kind.NOTIFICATION, body.name(), body.topic(),
                NotificationWords.of(body), false, xml(notification, time), json(notification, time));
        } catch (XMLStreamException e) {
            throw new IOException("Cannot write XML", e);
        }
    }

    private String xml(final DOMNotification notification, final Instant time) throws IOException, XMLStreamException {
        final var name = notification.getType().lastNodeIdentifier();
        final var text = new StringWriter();
        final var xml = XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(text);
        xml.writeStartElement("notification");
        xml.writeDefaultNamespace(ENVELOPE);
        xml.writeStartElement("eventTime");
        xml.writeCharacters(time.toString());
        xml.writeEndElement();
        xml.writeStartElement(name.getLocalName());
        xml.writeDefaultNamespace(name.getNamespace().toString());
        writeChildren(notification, XMLStreamNormalizedNodeStreamWriter.create(xml, models, notification.getType()));
        xml.writeEndDocument();
        xml.close();
        return NOT_XML.matcher(text.toString()).replaceAll(REPLACEMENT_CHARACTER)
            .replace("\r", "&#13;").replace("\n", "&#10;");
    }

    private String json(final DOMNotification notification, final Instant time) throws IOException {
        final var name = notification.getType().lastNodeIdentifier();
        final var module = models.findModule(name.getModule()).orElseThrow().getName();
        final var text = new StringWriter();
        try (var json = new JsonWriter(text)) {
            json.beginObject().name("ietf-restconf:notification").beginObject()
                .name("eventTime").value(time.toString())
                .name(module + ":" + name.getLocalName()).beginObject();
            writeChildren(notification, JSONNormalizedNodeStreamWriter.createNestedWriter(
                JSONCodecFactorySupplier.RFC7951.getShared(models), notification.getType(), name.getNamespace(), json));
            json.endObject().endObject().endObject();
        }
        return text.toString();
    }

    private static void writeChildren(final DOMNotification notification, final NormalizedNodeStreamWriter output)
            throws IOException {
        final var writer = NormalizedNodeWriter.forStreamWriter(output);
        for (var child : notification.getBody().body()) {
            writer.write(child);
        }
        writer.flush();
    }
}
